using System.Net;
using System.Net.Sockets;

namespace Tickwire.Tests;

internal static class Ports
{
    private const int RunLength = 12;

    // Below the range from which the system picks.
    private static int _next = 10_000 + (Environment.ProcessId % 40 * 500);

    /// <summary>Gives the first of a run of ports that are free on loopback, and that no other test is given.</summary>
    public static int FreeRun()
    {
        int first = Interlocked.Add(ref _next, RunLength);
        return Enumerable.Range(first, RunLength).All(IsFree) ? first : FreeRun();
    }

    private static bool IsFree(int port)
    {
        using var listener = new TcpListener(IPAddress.Loopback, port);
        return Record.Exception(listener.Start) is null;
    }
}
