using System.Reflection;

namespace Tickwire.Gateway.Topics;

/// <summary>The serdes of a channel whose type is known only when it is wired.</summary>
internal static class ChannelSerdes
{
    public static Serde<IStruct> Of(GatewayChannel channel, TopicFormat format)
    {
        var type = channel.Metadata.Type;
        if (format != TopicFormat.Fix)
        {
            return Make(nameof(OfStruct), type, format);
        }

        bool isFix = type.GetInterfaces().Any(known => known.IsGenericType && known.GetGenericTypeDefinition() == typeof(IFixMessage<>) && known.GenericTypeArguments[0] == type);
        return isFix ? Make(nameof(OfFix), type) : throw new InvalidOperationException($"The channel '{channel.Name}' carries {type.Name}, which is no FIX message.");
    }

    private static Serde<IStruct> Make(string method, Type type, params object[] arguments) =>
        (Serde<IStruct>)typeof(ChannelSerdes).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(type).Invoke(null, arguments)!;

    private static Serde<IStruct> OfStruct<T>(TopicFormat format)
        where T : IStruct<T> => Widen(format switch { TopicFormat.Json => Serde.Json<T>(), TopicFormat.MessagePack => Serde.MessagePack<T>(), _ => Serde.Tagged<T>() });

    private static Serde<IStruct> OfFix<T>()
        where T : IStruct<T>, IFixMessage<T> => Widen(Serde.Fix<T>());

    private static Serde<IStruct> Widen<T>(Serde<T> serde)
        where T : IStruct => new((value, context) => serde.Serialize((T)value, context), (bytes, context) => serde.Deserialize(bytes, isNull: false, context));
}
