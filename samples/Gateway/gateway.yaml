# dotnet run --project samples/Gateway -- --config gateway.yaml
Title: A sample gateway
Modules:
  Doubler:
    Factor: 10
  first-records:
    Type: Initialize
    Channel: example
    Values:
      - { x: 1, y: one }
      - { x: 2, y: two }
  PrintChannels:
    Selection: { Exclude: [prices] }
