using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Kafka;

/// <summary>A message, and where its schema names it.</summary>
internal sealed record PlacedMessage(KafkaMessage Message, Place Place);

/// <summary>What one file gave: a message for each of its namespaces, or problems.</summary>
internal sealed record ParsedSchema(EquatableArray<PlacedMessage> Messages, EquatableArray<Problem> Problems, EquatableArray<string> Namespaces);

/// <summary>The pipeline from <c>KafkaSchema</c> items to models. Any generator that needs to know their types builds on it.</summary>
internal static class KafkaSchemas
{
    public static IncrementalValuesProvider<ParsedSchema> Parse(IncrementalGeneratorInitializationContext context) =>
        context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, _) => SchemaFile.From(input.Left, input.Right, "KafkaSchema"))
            .Where(static file => file is not null)
            .Select(static (file, cancellation) => Parse(file!, cancellation));

    public static ParsedSchema Parse(SchemaFile file, CancellationToken cancellation)
    {
        var problems = new List<Problem>();
        var namespaces = file.ReadNamespaces(problems).Distinct().ToEquatableArray();
        var messages = new List<PlacedMessage>();
        if (file.ReadText(problems, cancellation) is { } text)
        {
            var context = new SchemaContext(file.File.Path, text);
            if (MessageParser.Parse(context) is var (message, place))
            {
                messages.AddRange(namespaces.Select(name => new PlacedMessage(KafkaNames.Assign(message, name), place)));
            }

            problems.AddRange(context.Problems.Distinct());
        }

        return new ParsedSchema(messages.ToEquatableArray(), problems.ToEquatableArray(), namespaces);
    }

    /// <summary>Finds the schemas that repeat the name, or the API key and direction, of an earlier one in their namespace.</summary>
    public static EquatableArray<(string Namespace, Problem Problem)> FindClashes(ImmutableArray<PlacedMessage> messages)
    {
        var clashes = new List<(string, Problem)>();
        var owners = new Dictionary<(string Namespace, string Identity), Place>();
        foreach (var (message, place) in messages.OrderBy(placed => placed.Place.Path, StringComparer.Ordinal))
        {
            string[] identities = message is { ApiKey: { } key, Kind: "Request" or "Response" }
                ? [$"the name '{message.Name}'", $"the API key {key} for a {message.Kind.ToLowerInvariant()}"]
                : [$"the name '{message.Name}'"];
            if (identities.FirstOrDefault(identity => owners.ContainsKey((message.Namespace, identity))) is { } taken)
            {
                string cause = $"'{owners[(message.Namespace, taken)].Path}' already has {taken} in this namespace";
                clashes.Add((message.Namespace, new Problem(Rules.DuplicateName, place, "message", cause)));
                continue;
            }

            foreach (string identity in identities)
            {
                owners.Add((message.Namespace, identity), place);
            }
        }

        return clashes.ToEquatableArray();
    }
}
