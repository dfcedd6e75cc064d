using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Names the public members that the generator adds, around those that the user has.</summary>
internal static class StructNames
{
    public static (MemberNames Names, EquatableArray<StructField> Fields) Assign(INamedTypeSymbol type, IEnumerable<StructField> fields, IEnumerable<StructField> inherited)
    {
        var scope = new NameScope([type.Name, .. UsersMembers(type).Select(member => member.Name), .. type.TypeParameters.Select(parameter => parameter.Name), .. inherited.Select(field => field.Name)]);
        string view = ViewOf(type);
        scope.Reserve(view);
        var names = new MemberNames(view, scope.Take("AllFieldsSet"), scope.Take("Clear"), scope.Take("Copy"), scope.Take("DeepCopy"), scope.Take("CopyFrom"), scope.Take("UpdateFrom"),
            scope.Take("Metadata"), scope.Take("ToDictionary"), scope.Take("FromDictionary"), scope.Take("ToJson"));
        return (names, fields.Select(field => field.IsTracked
            ? field with { HasName = scope.Take("Has" + CSharp.UpperFirst(field.Name)), ClearName = scope.Take("Clear" + CSharp.UpperFirst(field.Name)) }
            : field).ToEquatableArray());
    }

    /// <summary>Names a member that is generated for only some structs.</summary>
    public static string Take(INamedTypeSymbol type, IEnumerable<StructField> fields, string wanted) =>
        new NameScope([type.Name, .. UsersMembers(type).Select(member => member.Name), .. fields.Select(field => field.Name)]).Take(wanted);

    /// <summary>Names a struct's view. The answer is the same before the view is generated and after it is compiled.</summary>
    public static string ViewOf(INamedTypeSymbol type, string name = "View")
    {
        while (name == type.Name || type.TypeParameters.Any(parameter => parameter.Name == name)
            || type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(name)).Any(member => !IsGeneratedView(member))
            || type.GetMembers().Any(member => member.Kind is SymbolKind.Property or SymbolKind.Field && Mentions(Member.TypeOf(member), name)))
        {
            name += "_";
        }

        return name;
    }

    private static IEnumerable<ISymbol> UsersMembers(INamedTypeSymbol type) => type.Ancestors().Where(level => !level.IsStruct()).Prepend(type).SelectMany(level => level.GetMembers());

    /// <summary>Whether a type has a part of this name, which a nested type of the same name would capture.</summary>
    private static bool Mentions(ITypeSymbol type, string name) =>
        (type.Name == name && !IsGeneratedView(type)) || (type is IArrayTypeSymbol array && Mentions(array.ElementType, name)) || (type is INamedTypeSymbol named && named.TypeArguments.Any(part => Mentions(part, name)));

    private static bool IsGeneratedView(ISymbol member) =>
        member is INamedTypeSymbol { IsRefLikeType: true } view && view.Interfaces.Any(candidate => candidate.Name is "IViewCodec" or "IFixView");
}
