name: cdcc
services:
  house:
    project: functions/Cdcc.Functions
    language: dotnet
    host: function
