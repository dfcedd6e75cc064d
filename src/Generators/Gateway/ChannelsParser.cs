using Microsoft.CodeAnalysis;
using Tickwire.Generators.Graph;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Gateway;

/// <summary>Reads a <c>[Channels]</c> class.</summary>
internal static class ChannelsParser
{
    public const string Namespace = "Tickwire.Gateway";
    public const string BaseType = Namespace + ".ChannelSet";
    public const string Client = "Client";

    public static bool IsChannels(this ITypeSymbol type) => type.Attribute(Namespace + ".ChannelsAttribute") is not null;

    public static ChannelsModel? Parse(StructContext context, INamedTypeSymbol type)
    {
        PartialType.ReportWhole(context, type);
        if (WhyNoChannels(type) is { } cause)
        {
            context.Report(Rules.BadChannels, type.Locations[0], type.Name, cause);
        }

        if (context.Problems.Count > 0 || type.Name.Length == 0 || type.TypeKind != TypeKind.Class)
        {
            return null;
        }

        var taken = new HashSet<string>(type.Ancestors().SelectMany(ChannelParser.NamesOf));
        var channels = type.GetMembers().Where(member => member is IPropertySymbol or IFieldSymbol && !member.IsImplicitlyDeclared && member.Name.Length > 0)
            .GroupBy(member => member.Name).Select(same => ChannelParser.Parse(context, same.First(), taken)).OfType<Channel>().ToEquatableArray();
        return new ChannelsModel(PartialType.Of(type), channels, type.Ancestors().Any(), type.Ancestors().FirstOrDefault(IsChannels)?.FullName(), context.DisabledWarnings.ToEquatableArray());
    }

    private static string? WhyNoChannels(INamedTypeSymbol type) =>
        type.IsStatic ? "it is static, and so has no instances"
        : type.IsRecord ? "it is a record, which cannot derive from ChannelSet; make it a class"
        : type.IsStruct() || type.IsNode() ? $"it is a {(type.IsStruct() ? "[Struct]" : "[Node]")} too"
        : type.AndContainers().Any(level => level.IsFileLocal) ? "it is local to its file, so generated code cannot add to it"
        : type.Name == Client || type.GetMembers(Client).Any(member => member is not INamedTypeSymbol) ? $"the name '{Client}' is that of its generated client; rename it"
        : type.Ancestors().Any() && !type.Ancestors().Any(level => level.IsChannels() || level.MetadataPath() == BaseType) ? $"its base class '{type.BaseType!.Name}' has no [Channels]"
        : null;
}
