using System.Collections.Frozen;
using System.Formats.Asn1;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Tickwire.Proxy;

/// <summary>Spells a certificate's subject by RFC 2253, as a broker does, so that a broker's mapping rules and ACLs carry over.</summary>
internal static class DistinguishedName
{
    private static readonly FrozenDictionary<string, string> Keywords = new Dictionary<string, string>
    {
        ["2.5.4.3"] = "CN",
        ["2.5.4.6"] = "C",
        ["2.5.4.7"] = "L",
        ["2.5.4.8"] = "ST",
        ["2.5.4.9"] = "STREET",
        ["2.5.4.10"] = "O",
        ["2.5.4.11"] = "OU",
        ["0.9.2342.19200300.100.1.1"] = "UID",
        ["0.9.2342.19200300.100.1.25"] = "DC",
    }.ToFrozenDictionary();

    /// <exception cref="AsnContentException">The name is malformed.</exception>
    public static string Of(X500DistinguishedName name)
    {
        var parts = new Stack<string>();
        for (var sequence = new AsnReader(name.RawData, AsnEncodingRules.BER).ReadSequence(); sequence.HasData;)
        {
            var attributes = new List<string>();
            for (var set = sequence.ReadSetOf(); set.HasData;)
            {
                attributes.Add(Attribute(set.ReadSequence()));
            }

            parts.Push(string.Join('+', attributes));
        }

        return string.Join(',', parts);
    }

    private static string Attribute(AsnReader attribute)
    {
        string id = attribute.ReadObjectIdentifier();
        var tag = (UniversalTagNumber)attribute.PeekTag().TagValue;
        bool isText = tag is UniversalTagNumber.UTF8String or UniversalTagNumber.PrintableString or UniversalTagNumber.IA5String or UniversalTagNumber.T61String or UniversalTagNumber.BMPString;
        return Keywords.TryGetValue(id, out string? keyword) && isText
            ? $"{keyword}={Escaped(TextOf(attribute, tag))}"
            : $"{keyword ?? id}=#{Convert.ToHexStringLower(attribute.ReadEncodedValue().Span)}";
    }

    // Authorities put '_' and '*' in a PrintableString, which has neither, and brokers take them.
    private static string TextOf(AsnReader value, UniversalTagNumber tag) =>
        tag == UniversalTagNumber.PrintableString && Ascii.IsValid(value.PeekContentBytes().Span) ? Encoding.ASCII.GetString(value.PeekContentBytes().Span) : value.ReadCharacterString(tag);

    private static string Escaped(string value)
    {
        var (start, end) = (value.Length - value.TrimStart(' ').Length, value.TrimEnd(' ').Length);
        return string.Concat(value.Select((letter, index) => letter == '\0' ? @"\00" : @",=+<>#;""\".Contains(letter, StringComparison.Ordinal) || index < start || index >= end ? $@"\{letter}" : $"{letter}"));
    }
}
