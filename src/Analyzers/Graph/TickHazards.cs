using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Knows the operations that have no place on a graph's thread.</summary>
internal static class TickHazards
{
    private const string Tasks = "System.Threading.Tasks.";

    /// <summary>The members that wait, by the type that declares them. A star is for any that start so.</summary>
    private static readonly Dictionary<string, string[]> Blocking = new()
    {
        ["System.Console"] = ["Read*"],
        ["System.Collections.Concurrent.BlockingCollection`1"] = ["Take", "GetConsumingEnumerable"],
        ["System.Data.Common.DbCommand"] = ["Execute*"],
        ["System.Data.Common.DbConnection"] = ["Open"],
        ["System.Diagnostics.Process"] = ["WaitFor*"],
        ["System.IO.File"] = ["Read*", "Write*", "Append*", "Copy"],
        ["System.Net.Dns"] = ["GetHostEntry", "GetHostAddresses"],
        ["System.Net.Http.HttpClient"] = ["Send"],
        ["System.Net.Sockets.Socket"] = ["Accept", "Connect", "Receive*"],
        ["System.Net.Sockets.TcpClient"] = ["Connect"],
        ["System.Threading.Barrier"] = ["SignalAndWait"],
        ["System.Threading.CountdownEvent"] = ["Wait"],
        ["System.Threading.ManualResetEventSlim"] = ["Wait"],
        ["System.Threading.Monitor"] = ["Wait"],
        ["System.Threading.SemaphoreSlim"] = ["Wait"],
        ["System.Threading.SpinWait"] = ["SpinUntil"],
        ["System.Threading.Thread"] = ["Sleep", "Join"],
        ["System.Threading.WaitHandle"] = ["Wait*"],
        [Tasks + "Task"] = ["Wait", "WaitAll", "WaitAny"],
        [Tasks + "Task`1"] = ["Result"],
        [Tasks + "ValueTask`1"] = ["Result"],
        [Tasks + "TaskAsyncEnumerableExtensions"] = ["ToBlockingEnumerable"],
    };

    /// <summary>Says what an operation does that a tick must not, or gives null.</summary>
    public static string? WhyItWaits(IOperation operation) => (operation, MemberOf(operation)) switch
    {
        (IAnonymousFunctionOperation { Symbol.IsAsync: true }, _) => "An async lambda goes on after the cycle",
        (_, IMethodSymbol method) when operation is IInvocationOperation && (method.IsAsync || IsTask(method.ReturnType)) && !IsReadyAtOnce(method) =>
            IsWaitedFor(operation) ? null : $"'{Show(method)}' goes on after the cycle",
        (_, { } member) when Blocks(member) && !HasNoTimeout(operation) => $"'{Show(member)}' holds up every node",
        _ => null,
    };

    public static string? ClockOf(IOperation operation) =>
        MemberOf(operation) is { Name: "Now" or "UtcNow" or "Today" or "GetUtcNow" or "GetLocalNow" } member
        && member.ContainingType.MetadataPath() is "System.DateTime" or "System.DateTimeOffset" or "System.TimeProvider" ? Show(member) : null;

    public static ISymbol? MemberOf(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IPropertyReferenceOperation read when read.Parent is not INameOfOperation => read.Property,
        _ => null,
    };

    public static string Show(ISymbol member) => $"{member.ContainingType.Name}.{member.Name}";

    private static bool IsTask(ITypeSymbol type) => type.MetadataPath() is Tasks + "Task" or Tasks + "Task`1" or Tasks + "ValueTask" or Tasks + "ValueTask`1";

    private static bool IsReadyAtOnce(IMethodSymbol method) => IsTask(method.ContainingType) && (method.Name.StartsWith("From", StringComparison.Ordinal) || method.Name == "AsTask");

    /// <summary>Whether a task is used on the spot, as in <c>Load().Wait()</c>, which is reported there.</summary>
    private static bool IsWaitedFor(IOperation call) =>
        call.Parent is IInvocationOperation or IPropertyReferenceOperation && MemberOf(call.Parent) is { } next && (Blocks(next) || (next.Name is "GetAwaiter" or "ConfigureAwait" or "AsTask" && IsWaitedFor(call.Parent)));

    private static bool HasNoTimeout(IOperation operation) => operation is IInvocationOperation { Arguments: [{ Parameter.Name: "millisecondsTimeout", Value.ConstantValue: { HasValue: true, Value: 0 } }, ..] };

    private static bool Blocks(ISymbol member) =>
        (member.Name == "GetResult" && member.ContainingType.Name.Contains("TaskAwaiter"))
        || member.ContainingType.Ancestors().Prepend(member.ContainingType).Any(type => Blocking.TryGetValue(type.MetadataPath(), out string[]? names)
            && names.Any(name => name[^1] == '*' ? member.Name.StartsWith(name.TrimEnd('*'), StringComparison.Ordinal) : member.Name == name));
}
