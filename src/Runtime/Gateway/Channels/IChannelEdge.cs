using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Gateway;

/// <summary>One series of a gateway: a channel, or one key of a basket. Modules get and set it in <c>Connect</c>, in any order.</summary>
/// <typeparam name="TValue">What ticks: a record, or a list of them.</typeparam>
[SuppressMessage("Naming", "CA1716", Justification = "Only this library implements it.")]
public interface IChannelEdge<TValue>
{
    internal Lane Lane { get; }

    /// <summary>Gives the edge that ticks whatever any module, or the web, sets.</summary>
    Edge<TValue> Get();

    /// <summary>Adds a source of ticks. A record must not be changed once it has ticked.</summary>
    void Set(Edge<TValue> edge);
}
