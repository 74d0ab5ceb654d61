param name string
param location string

// It is made before the app, so that its roles are in place when the app first starts.
resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: name
  location: location
}

output name string = identity.name
output principalId string = identity.properties.principalId
