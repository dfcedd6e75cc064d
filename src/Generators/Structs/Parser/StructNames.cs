using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Names the public members that the generator adds, around those that the user has.</summary>
internal static class StructNames
{
    public static (MemberNames Names, EquatableArray<StructField> Fields) Assign(INamedTypeSymbol type, IEnumerable<StructField> fields, IEnumerable<StructField> inherited)
    {
        var scope = new NameScope([type.Name, .. type.GetMembers().Select(member => member.Name), .. type.TypeParameters.Select(parameter => parameter.Name), .. inherited.Select(field => field.Name)]);
        string view = ViewOf(type);
        scope.Reserve(view);
        var names = new MemberNames(view, scope.Take("AllFieldsSet"), scope.Take("Clear"), scope.Take("Copy"), scope.Take("DeepCopy"), scope.Take("CopyFrom"), scope.Take("UpdateFrom"));
        return (names, fields.Select(field => field.IsTracked
            ? field with { HasName = scope.Take("Has" + CSharp.UpperFirst(field.Name)), ClearName = scope.Take("Clear" + CSharp.UpperFirst(field.Name)) }
            : field).ToEquatableArray());
    }

    /// <summary>Names a struct's view. The answer is the same before the view is generated and after it is compiled.</summary>
    public static string ViewOf(INamedTypeSymbol type)
    {
        string name = "View";
        while (name == type.Name || type.TypeParameters.Any(parameter => parameter.Name == name)
            || type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(name)).Any(member => !IsGeneratedView(member)))
        {
            name += "_";
        }

        return name;
    }

    private static bool IsGeneratedView(ISymbol member) =>
        member is INamedTypeSymbol { IsRefLikeType: true } view && view.Interfaces.Any(candidate => candidate.Name == "IViewCodec");
}
