using System.ComponentModel;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>Checks messages against a dictionary, for a generated catalog.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixValidator
{
    /// <summary>Reads the generator's text of a dictionary.</summary>
    public FixValidator(ReadOnlySpan<byte> schema) => Schema = new FixSchema(schema);

    internal FixSchema Schema { get; }

    /// <summary>Finds the first thing that is wrong with a message, or gives null.</summary>
    public FixRejection? Validate(ReadOnlySpan<byte> source, CodecOptions? options)
    {
        int position = FixFrame.Open(source, options, expected: null, out var frame);
        if (position < 0)
        {
            return Recorded("the message");
        }

        var beginString = source["8=".Length..frame.BeginStringEnd];
        if (Encoding.Latin1.GetString(beginString) != Schema.BeginString)
        {
            return new FixRejection(StandardTags.BeginString, null, $"The BeginString (8) is '{WireFault.Quote(beginString)}', and the dictionary is for {Schema.BeginString}.");
        }

        var msgType = frame.MsgTypeIn(source);
        FixRejection? first = null;
        foreach (var message in Schema.Messages[Encoding.Latin1.GetString(msgType)])
        {
            // What comes before a malformed part may explain it better, as a group that starts on the wrong field does.
            var malformed = FixTree.TryRead(source, frame, position, message.Part.Layout, options, out var nodes) ? null : Recorded(message.Name);
            if ((new FixRuleCheck(Schema, source, options is { FixTextIsUtf8: true }, isWhole: malformed is null).Run(message.Part, nodes, message.Name) ?? malformed) is not { } rejection)
            {
                return null;
            }

            first ??= rejection;
        }

        return first ?? new FixRejection(StandardTags.MsgType, FixRejectReason.InvalidMsgType, $"The dictionary has no message of the type '{WireFault.Quote(msgType)}'.");
    }

    private static FixRejection Recorded(string root) => new(FixFault.Last.Tag, FixFault.Last.Reason, WireFault.ToException(root).Message);
}
