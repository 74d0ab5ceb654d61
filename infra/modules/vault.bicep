// The secret under which auction bids are sealed. Only the app can read it: not even those who may export the journal.
import { role } from 'roles.bicep'

param name string
param location string
param principalId string

@secure()
param sealingKey string

resource vault 'Microsoft.KeyVault/vaults@2023-07-01' = {
  name: name
  location: location
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
    enablePurgeProtection: true
  }
}

resource secret 'Microsoft.KeyVault/vaults/secrets@2023-07-01' = if (!empty(sealingKey)) {
  parent: vault
  name: 'sealing-key'
  properties: { value: sealingKey }
}

resource reader 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, principalId)
  properties: { roleDefinitionId: role('secretsUser'), principalId: principalId, principalType: 'ServicePrincipal' }
}

output reference string = '@Microsoft.KeyVault(VaultName=${vault.name};SecretName=sealing-key)'
