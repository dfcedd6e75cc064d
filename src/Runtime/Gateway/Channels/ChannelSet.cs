using System.ComponentModel;

namespace Tickwire.Gateway;

/// <summary>The channels of one gateway. The compiler derives each <see cref="ChannelsAttribute">[Channels]</see> class from this.</summary>
public abstract class ChannelSet
{
    private readonly OrderedDictionary<string, GatewayChannel> _channels = [];
    private GatewayWiring? _wiring;
    private bool _isWired;

    /// <summary>Makes the declared channels.</summary>
    protected ChannelSet() => DeclareChannels();

    internal IReadOnlyList<GatewayChannel> All => _channels.Values;

    internal GatewayWiring Wiring => _wiring ?? throw new InvalidOperationException("Channels can be got and set only in a module's Connect.");

    /// <summary>Finds a channel by its name, or by that of its property.</summary>
    /// <returns>The channel, or null.</returns>
    public GatewayChannel? FindChannel(string name) => _channels.GetValueOrDefault(name) ?? _channels.GetValueOrDefault(ChannelNames.OfProperty(name));

    /// <summary>Gives some channels, in the order in which they are included, or else in that of their declaration.</summary>
    /// <exception cref="KeyNotFoundException">The selection names a channel that does not exist.</exception>
    public IReadOnlyList<GatewayChannel> SelectChannels(ChannelSelection selection)
    {
        ArgumentNullException.ThrowIfNull(selection);
        return [.. (selection.Include?.Select(Named) ?? All).Except(selection.Exclude.Select(Named))];
    }

    /// <summary>Adds a channel, in a module's <c>DeclareChannels</c>.</summary>
    /// <param name="name">Its name in routes: letters, digits and underscores.</param>
    public GatewayChannel<T> AddChannel<T>(string name)
        where T : IStruct<T> => Add(new GatewayChannel<T>(this, name));

    /// <summary>Adds a channel of lists, in a module's <c>DeclareChannels</c>.</summary>
    /// <inheritdoc cref="AddChannel"/>
    public GatewayListChannel<T> AddListChannel<T>(string name)
        where T : IStruct<T> => Add(new GatewayListChannel<T>(this, name));

    /// <summary>Adds a basket, in a module's <c>DeclareChannels</c>.</summary>
    /// <inheritdoc cref="AddChannel"/>
    public GatewayBasket<TKey, T> AddBasket<TKey, T>(string name)
        where TKey : notnull
        where T : IStruct<T> => Add(new GatewayBasket<TKey, T>(this, name));

    internal GatewayChannel Named(string name) => FindChannel(name) ?? throw new KeyNotFoundException(NoSuchChannel(name));

    internal IEnumerable<string> ProblemsOf(ChannelSelection selection) => (selection.Include ?? []).Concat(selection.Exclude).Where(name => FindChannel(name) is null).Select(NoSuchChannel);

    internal void BeginWiring(GatewayWiring wiring) => _wiring = wiring;

    internal void EndWiring() => (_wiring, _isWired) = (null, true);

    internal void CheckDeclaring()
    {
        if (_wiring is not null || _isWired)
        {
            throw new InvalidOperationException("Channels and keys can be added only in a module's DeclareChannels.");
        }
    }

    internal void CheckNotWired()
    {
        if (_isWired)
        {
            throw new InvalidOperationException("A channel can be changed only in a module's DeclareChannels or Connect.");
        }
    }

    /// <summary>Makes the channels of the class's properties.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void DeclareChannels()
    {
    }

    private string NoSuchChannel(string name) => $"There is no channel '{name}'. The channels are: {string.Join(", ", _channels.Keys)}.";

    private TChannel Add<TChannel>(TChannel channel)
        where TChannel : GatewayChannel
    {
        CheckDeclaring();
        return _channels.TryAdd(ChannelNames.Check(channel.Name), channel) ? channel : throw new InvalidOperationException($"There is a channel '{channel.Name}' already.");
    }
}
