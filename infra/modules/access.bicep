// What one principal needs to run the house: its items, its files, its command queues and its topic.
import { role } from 'roles.bicep'

param house { cosmos: string, database: string, storage: string, bus: string, queues: string[] }
param principalId string
param principalType 'ServicePrincipal' | 'Group'

@description('`cdcc serve` keeps its task hub in the same storage account as the files.')
param runsTaskHub bool = false

resource cosmos 'Microsoft.DocumentDB/databaseAccounts@2024-11-15' existing = {
  name: house.cosmos
}

resource storage 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: house.storage
}

resource files 'Microsoft.Storage/storageAccounts/blobServices/containers@2024-01-01' existing = {
  name: '${house.storage}/default/files'
}

resource queue 'Microsoft.ServiceBus/namespaces/queues@2024-01-01' existing = [
  for service in house.queues: { name: '${house.bus}/${service}' }
]

resource notices 'Microsoft.ServiceBus/namespaces/topics@2024-01-01' existing = {
  name: '${house.bus}/notices'
}

// The built-in Data Contributor, on this database alone. It cannot create or drop a container.
resource items 'Microsoft.DocumentDB/databaseAccounts/sqlRoleAssignments@2024-11-15' = {
  parent: cosmos
  name: guid(cosmos.id, principalId)
  properties: {
    roleDefinitionId: '${cosmos.id}/sqlRoleDefinitions/00000000-0000-0000-0000-000000000002'
    principalId: principalId
    scope: '${cosmos.id}/dbs/${house.database}'
  }
}

resource blobs 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: files
  name: guid(files.id, principalId)
  properties: { roleDefinitionId: role('blobContributor'), principalId: principalId, principalType: principalType }
}

resource taskHub 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for name in ['blobContributor', 'queueContributor', 'tableContributor']: if (runsTaskHub) {
    scope: storage
    name: guid(storage.id, principalId, name)
    properties: { roleDefinitionId: role(name), principalId: principalId, principalType: principalType }
  }
]

resource receive 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (service, i) in house.queues: {
    scope: queue[i]
    name: guid(resourceGroup().id, house.bus, service, principalId)
    properties: { roleDefinitionId: role('busReceiver'), principalId: principalId, principalType: principalType }
  }
]

resource publish 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: notices
  name: guid(notices.id, principalId)
  properties: { roleDefinitionId: role('busSender'), principalId: principalId, principalType: principalType }
}
