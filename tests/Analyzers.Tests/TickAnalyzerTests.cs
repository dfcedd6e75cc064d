namespace Tickwire.Tests;

public class TickAnalyzerTests
{
    private const string Usings = "using System.IO; using System.Threading; using System.Threading.Tasks; using Tickwire.Graph;";

    [Theory]
    [InlineData("Thread.Sleep(1);", "TW3006 Thread.Sleep(1)")]
    [InlineData("Load().Wait();", "TW3006 Load().Wait()")]
    [InlineData("_ = Load().Result;", "TW3006 Load().Result")]
    [InlineData("Load().ConfigureAwait(false).GetAwaiter().GetResult();", "TW3006 Load().ConfigureAwait(false).GetAwaiter().GetResult()")]
    [InlineData("_ = Load();", "TW3006 Load()")]
    [InlineData("Task.Run(() => Thread.Sleep(1));", "TW3006 Task.Run(() => Thread.Sleep(1))")]
    [InlineData("Action later = async () => await Load(); later();", "TW3006 async () => await Load()")]
    [InlineData("_ = TimeProvider.System.GetUtcNow();", "TW3007 TimeProvider.System.GetUtcNow()")]
    [InlineData("Forget();", "TW3006 Forget()")]
    [InlineData("new AutoResetEvent(false).WaitOne();", "TW3006 new AutoResetEvent(false).WaitOne()")]
    [InlineData("Save(); Save();", "TW3006 File.WriteAllText(\"f\", Stamp), TW3007 DateTime.UtcNow")]
    [InlineData("new SemaphoreSlim(1).Wait(0); _ = Task.FromResult(1); ThreadPool.QueueUserWorkItem(_ => Thread.Sleep(1)); _ = nameof(DateTime.Now);", "")]
    public void ATickIsFollowedThroughItsClass(string tick, string expected) => Assert.Equal(expected, Findings($$"""
        [Node]
        partial class N
        {
            public partial Input X { get; }
            string Stamp => $"{DateTime.UtcNow}";
            void OnStart() => Load().Wait();
            void OnTick() { {{tick}} }
            async Task<int> Load() { await Task.Delay(1); return 1; }
            async void Forget() => await Load();
            void Save() { File.WriteAllText("f", Stamp); Save(); }
        }
        """));

    [Theory]
    [InlineData("x.Select(value => DateTimeOffset.Now);", "TW3007 DateTimeOffset.Now")]
    [InlineData("x.ForEach(async value => await Task.Delay(value));", "TW3006 async value => await Task.Delay(value)")]
    [InlineData("x.Where(value => Console.ReadLine() == \"\");", "TW3006 Console.ReadLine()")]
    [InlineData("Thread.Sleep(1); new[] { 1 }.Select(value => DateTime.Now);", "")]
    public void AnOperatorsLambdaIsATick(string code, string expected) => Assert.Equal(expected, Findings($"class C {{ void Build(Edge<int> x) {{ {code} }} }}"));

    private static string Findings(string code) => string.Join(", ", new TestProject { UsesGraph = true }.Source(Usings + code).Diagnose()
        .Select(found => $"{found.Id} {found.Location.SourceTree.GetText().ToString(found.Location.SourceSpan)}").Order(StringComparer.Ordinal));
}
