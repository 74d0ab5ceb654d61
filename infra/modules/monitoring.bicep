param suffix string
param location string
param alertEmail string
param busId string
param queues string[]

var logAlerts = [
  {
    name: 'missed-deadline'
    description: 'A deadline waited more than two minutes to be applied, or stopped waiting for a stuck queue.'
    query: 'AppTraces | where Message startswith "Missed deadline: "'
    operator: 'GreaterThan'
    threshold: 0
    window: 'PT5M'
  }
  {
    name: 'no-sweep'
    description: 'No sweep has finished for ten minutes, so a missed deadline would go unreported.'
    query: 'AppTraces | where Message startswith "Sweep completed"'
    operator: 'LessThan'
    threshold: 1
    window: 'PT10M'
  }
]

resource workspace 'Microsoft.OperationalInsights/workspaces@2023-09-01' = {
  name: 'log-cdcc-${suffix}'
  location: location
  properties: { sku: { name: 'PerGB2018' }, retentionInDays: 90, features: { disableLocalAuth: true } }
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: 'appi-cdcc-${suffix}'
  location: location
  kind: 'web'
  properties: { Application_Type: 'web', WorkspaceResourceId: workspace.id, DisableLocalAuth: true }
}

resource operations 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: 'ag-cdcc-${suffix}'
  location: 'global'
  properties: {
    groupShortName: 'cdcc'
    enabled: true
    emailReceivers: [{ name: 'operations', emailAddress: alertEmail, useCommonAlertSchema: true }]
  }
}

resource deadLetters 'Microsoft.Insights/metricAlerts@2018-03-01' = {
  name: 'dead-letters'
  location: 'global'
  properties: {
    description: 'A command queue has dead letters. GET /api/v1/dead-letters lists them.'
    severity: 1
    enabled: true
    scopes: [busId]
    evaluationFrequency: 'PT1M'
    windowSize: 'PT5M'
    criteria: {
      'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
      allOf: [
        {
          criterionType: 'StaticThresholdCriterion'
          name: 'any'
          metricName: 'DeadletteredMessages'
          dimensions: [{ name: 'EntityName', operator: 'Include', values: queues }]
          timeAggregation: 'Maximum'
          operator: 'GreaterThan'
          threshold: 0
        }
      ]
    }
    actions: [{ actionGroupId: operations.id }]
  }
}

resource logAlert 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in logAlerts: {
    name: alert.name
    location: location
    properties: {
      description: alert.description
      severity: 0
      enabled: true
      scopes: [workspace.id]
      evaluationFrequency: 'PT5M'
      windowSize: alert.window
      autoMitigate: true
      // A new workspace has no tables until something is logged.
      skipQueryValidation: true
      criteria: { allOf: [{ query: alert.query, timeAggregation: 'Count', operator: alert.operator, threshold: alert.threshold }] }
      actions: { actionGroups: [operations.id] }
    }
  }
]

output insights string = insights.name
