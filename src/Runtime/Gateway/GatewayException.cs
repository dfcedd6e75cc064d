namespace Tickwire.Gateway;

/// <summary>A gateway cannot start, because its configuration or its wiring is wrong.</summary>
public sealed class GatewayException : InvalidOperationException
{
    internal GatewayException(IReadOnlyList<string> problems, Exception? cause = null)
        : base(problems is [var only] ? only : $"The gateway has {problems.Count} problems:{string.Concat(problems.Select(problem => $"{Environment.NewLine}- {problem}"))}", cause) => Problems = problems;

    /// <summary>Every problem that was found, each with its place.</summary>
    public IReadOnlyList<string> Problems { get; }

    internal static void ThrowIfAny(IReadOnlyCollection<string> problems)
    {
        if (problems.Count > 0)
        {
            throw new GatewayException([.. problems.Distinct()]);
        }
    }
}
