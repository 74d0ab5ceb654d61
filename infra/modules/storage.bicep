param name string
param location string
param container string

@description('The house\'s own files are copied to a second region, and survive being overwritten or deleted.')
param keepsRecords bool

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: keepsRecords ? 'Standard_GZRS' : 'Standard_ZRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    supportsHttpsTrafficOnly: true
    minimumTlsVersion: 'TLS1_2'
  }
}

resource blobs 'Microsoft.Storage/storageAccounts/blobServices@2024-01-01' = {
  parent: account
  name: 'default'
  properties: keepsRecords
    ? {
        isVersioningEnabled: true
        deleteRetentionPolicy: { enabled: true, days: 35 }
        containerDeleteRetentionPolicy: { enabled: true, days: 35 }
      }
    : {}
}

resource named 'Microsoft.Storage/storageAccounts/blobServices/containers@2024-01-01' = {
  parent: blobs
  name: container
}

output name string = account.name
output endpoint string = account.properties.primaryEndpoints.blob
