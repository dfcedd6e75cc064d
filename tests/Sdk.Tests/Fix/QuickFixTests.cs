using System.Globalization;
using System.Text;
using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Tickwire.Tests.Fix44;

namespace Tickwire.Tests.Fix;

/// <summary>Random FIX 4.4 messages, built from QuickFIX/n's own reading of the dictionary.</summary>
public class QuickFixTests
{
    private static readonly DataDictionary Peer = new(typeof(QuickFixTests).Assembly.GetManifestResourceStream("FIX44.xml"));

    public static TheoryData<string> MsgTypes => [.. FixMessages.MsgTypes];

    [Theory]
    [MemberData(nameof(MsgTypes))]
    public void WeReadWhatItWritesAndItValidatesWhatWeWrite(string msgType)
    {
        var random = new Random(msgType[0]);
        var reused = FixMessages.Create(msgType);
        for (int round = 0; round < 60; round++)
        {
            var sent = Build(msgType, random);
            FixCodec.ReadInto(Encoding.Latin1.GetBytes(sent.ConstructString()), reused);
            Assert.Equal(Describe(sent.Header, sent), Describe(FixValues.Of(reused)));

            var received = new Message();
            received.FromString(Encoding.Latin1.GetString(FixCodec.ToArray(reused)), validate: true, Peer, Peer, new QuickFix.FIX44.MessageFactory());
            DataDictionary.Validate(received, Peer, Peer, "FIX.4.4", msgType);
            Assert.Equal(Describe(sent.Header, sent), Describe(received.Header, received));
        }
    }

    [Fact]
    public void DamagedMessagesGiveAValueOrTheDocumentedErrorAndEveryReaderAgrees()
    {
        var random = new Random(2026);
        string[] pieces = ["|", "=", "0", "9", "-", ".", "9001=x|", "448=x|", "453=2|", "354=2|", "55=a|", "79=a|", "159=1|", "64=00000000|"];
        var reused = new AllocationInstruction();
        int accepted = 0;
        for (int round = 0; round < 3000; round++)
        {
            var fields = Fixed.Body(Encoding.Latin1.GetBytes(Build("J", random, share: 0.08).ConstructString())).Split('|').SkipLast(1).Select(field => field + "|").ToList();
            for (int change = random.Next(1, 4); change > 0; change--)
            {
                int at = random.Next(1, fields.Count);
                string piece = pieces[random.Next(pieces.Length)];
                fields[at] = random.Next(4) switch { 0 => "", 1 => fields[random.Next(fields.Count)], 2 => fields[at] + piece, _ => fields[at].Insert(random.Next(fields[at].Length + 1), piece) };
            }

            byte[] bytes = Fixed.Frame(string.Concat(fields));
            Assert.True(Record.Exception(() => FixCodec.ToArray(FixCodec.Read<Split>(bytes))) is null or WireFormatException);
            var (rejection, viewed) = (FixMessages.Validate(bytes), Record.Exception(() => FixValues.OfView(typeof(AllocationInstruction), "FixView", bytes, Encoding.Latin1)));
            if (!FixCodec.TryReadInto(bytes, reused))
            {
                Assert.True(rejection is not null && viewed is WireFormatException, Fixed.Text(bytes));
                continue;
            }

            accepted++;
            Assert.Equal(Describe(FixValues.Of(reused)), Describe(FixValues.OfView(typeof(AllocationInstruction), "FixView", bytes, Encoding.Latin1)));
            Assert.Equal(Describe(FixValues.Of(reused)), Describe(FixValues.Of(FixCodec.Read<AllocationInstruction>(FixCodec.ToArray(reused)))));
        }

        Assert.InRange(accepted, 300, 2700);
    }

    private static Message Build(string msgType, Random random, double share = 0.3)
    {
        var message = new Message();
        Fill(message.Header, Peer.Header, random, share);
        Fill(message, Peer.Messages[msgType], random, share);
        message.Header.SetField(new BeginString("FIX.4.4"));
        message.Header.SetField(new MsgType(msgType));
        return message;
    }

    private static void Fill(FieldMap map, DDMap definition, Random random, double share)
    {
        foreach (var field in definition.Fields.Values.Where(field => field.FixFldType != "LENGTH" && field.Tag != Tags.NoHops))
        {
            if (!definition.ReqFields.Contains(field.Tag) && field.Tag != (definition as DDGrp)?.Delim && random.NextDouble() >= share)
            {
                continue;
            }

            if (!definition.Groups.TryGetValue(field.Tag, out var group))
            {
                map.SetField(new StringField(field.Tag, ValueOf(field, random)));
                if (field.FixFldType == "DATA")
                {
                    map.SetField(new IntField(field.Tag - 1, map.GetString(field.Tag).Length));
                }

                continue;
            }

            for (int count = random.Next(1, 4); count > 0; count--)
            {
                var entry = new Group(field.Tag, group.Delim, [.. group.Fields.Keys]);
                Fill(entry, group, random, share);
                map.AddGroup(entry);
            }
        }
    }

    private static string ValueOf(DDField field, Random random)
    {
        var instant = DateTime.UnixEpoch.AddMilliseconds(random.NextInt64(4_000_000_000_000));
        string[] listed = [.. field.EnumDict.Keys.Where(code => field.FixFldType != "CHAR" || code.Length == 1)];
        return listed.Length > 0 ? listed[random.Next(listed.Length)] : field.FixFldType switch
        {
            "INT" or "SEQNUM" or "NUMINGROUP" => random.Next(1, 1 << random.Next(1, 31)).ToString(CultureInfo.InvariantCulture),
            "FLOAT" or "QTY" or "PRICE" or "PRICEOFFSET" or "AMT" or "PERCENTAGE" =>
                new decimal(random.Next(1, 1 << random.Next(1, 31)), random.Next(3), 0, random.Next(4) == 0, (byte)random.Next(10)).ToString(CultureInfo.InvariantCulture),
            "BOOLEAN" => random.Next(2) == 0 ? "Y" : "N",
            "CHAR" => $"{(char)random.Next('A', 'Z')}",
            "UTCTIMESTAMP" => instant.ToString(random.Next(2) == 0 ? "yyyyMMdd-HH:mm:ss" : "yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture),
            "UTCTIMEONLY" => instant.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture),
            "LOCALMKTDATE" or "UTCDATEONLY" or "MONTHYEAR" => instant.ToString("yyyyMMdd", CultureInfo.InvariantCulture),
            _ => random.GetString("abcXYZ019 =é\"", random.Next(1, 40)),
        };
    }

    private static string Describe(params FieldMap[] maps) => Describe(maps
        .SelectMany(map => map.Select(field => (field.Key, Value: map.GroupCount(field.Key) is > 0 and var count
            ? string.Concat(Enumerable.Range(1, count).Select(number => $"[{Describe(map.GetGroup(number, field.Key))}]"))
            : (object)field.Value.ToString())))
        .Where(field => field.Key is not (8 or 35) && Peer.FieldsByTag[field.Key].FixFldType != "LENGTH")
        .ToDictionary());

    private static string Describe(Dictionary<int, object> values) => string.Join('|', values.OrderBy(field => field.Key).Select(field =>
        $"{field.Key}={(field.Value is List<Dictionary<int, object>> entries ? string.Concat(entries.Select(entry => $"[{Describe(entry)}]")) : FixValues.Text(field.Value))}"));
}
