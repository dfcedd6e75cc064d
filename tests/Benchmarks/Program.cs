using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

if (args is ["latency"])
{
    Tickwire.Benchmarks.PushLatency.Report();
    return;
}

if (args is ["gateway"])
{
    await Tickwire.Benchmarks.GatewayReport.RunAsync();
    return;
}

if (args is ["dashboard"])
{
    await Tickwire.Benchmarks.DashboardReport.RunAsync();
    return;
}

if (args is ["ledger"])
{
    await Tickwire.Benchmarks.LedgerReport.RunAsync();
    return;
}

if (args is ["proxy"])
{
    await Tickwire.Benchmarks.ProxyReport.RunAsync();
    return;
}

if (args is ["tenancy"])
{
    await Tickwire.Benchmarks.TenancyReport.RunAsync();
    return;
}

if (args is ["topics"])
{
    Tickwire.Benchmarks.StreamingReport.Run();
    return;
}

if (args is ["encryption"])
{
    await Tickwire.Benchmarks.EncryptionReport.RunAsync();
    return;
}

// One process, so that a case and its peer meet the same machine within seconds of each other.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(12).WithIterationCount(20);
var config = DefaultConfig.Instance
    .AddJob(job)
    .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)
    .AddColumn(StatisticColumn.Median, StatisticColumn.Min)
    .HideColumns(Column.Error, Column.RatioSD, Column.AllocRatio);
BenchmarkSwitcher.FromAssembly(System.Reflection.Assembly.GetExecutingAssembly()).Run(args, config);
