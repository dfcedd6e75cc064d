namespace Tickwire.Generators.Structs;

/// <summary>Writes a struct's state, and the partial properties over it.</summary>
internal static class StorageEmitter
{
    private const string Accessor = "[global::System.Runtime.CompilerServices.UnsafeAccessor(global::System.Runtime.CompilerServices.UnsafeAccessorKind.";

    public static string AccessorAttribute(string kind, string? name = null) => $"{Accessor}{kind}{(name is null ? "" : $", Name = {CSharp.Literal(name)}")})]";

    public static void Emit(StructScope scope)
    {
        EmitState(scope);
        foreach (var field in scope.Model.Fields.Where(field => field.IsTracked))
        {
            EmitProperty(scope, field);
        }

        if (scope.Model.IsRoot)
        {
            scope.Code.Gap().Line($"{scope.ReadOnly}global::System.Collections.Generic.IReadOnlyCollection<global::Tickwire.UnknownField> global::Tickwire.IStruct.UnknownFields => Wire::StructFields.OrNone({StructScope.Unknown});");
        }

        string receiver = $"{(scope.Model.IsValueType ? "ref " : "")}{scope.Self} owner";
        foreach (var field in scope.Model.Fields)
        {
            if (field.Storage == Storage.Hidden)
            {
                scope.Code.Gap().Line(AccessorAttribute("Field", field.HiddenName)).Line($"private static extern ref {field.Type.Name} {field.Backing()}({receiver});");
            }
            else if (field.Storage == Storage.CustomInit)
            {
                scope.Code.Gap().Line(AccessorAttribute("Method", "set_" + field.Name)).Line($"private static extern void {field.Backing()}({receiver}, {field.Type.Name} value);");
            }
        }
    }

    private static void EmitState(StructScope scope)
    {
        var (code, model) = scope;
        string modifiers = model.Has(TypeTraits.ReadOnly) ? "private readonly" : "private";
        foreach (int word in scope.Masks.StoredWords)
        {
            bool startsSet = scope.Masks.In(word).Any(field => field is { IsTracked: true, HasInitializer: true });
            code.Line($"{modifiers} {scope.Masks.WordType} __set{word}{(startsSet ? " = " + scope.Masks.Mask(word, field => field is { IsTracked: true, HasInitializer: true }) : "")};");
        }

        code.Lines(model.Fields.Where(field => field.Storage == Storage.Generated)
            .Select(field => $"{modifiers} {field.Type.Name}{(field.Type.IsValueType || field.Type.Name[^1] == '?' ? "" : "?")} {field.Backing()};"));
        code.Lines(model.Fields.Where(scope.HasSpare).Select(field => $"private {field.Type.Name} {field.Spare()};"));
        code.Lines(scope.Overwritable.Any() ? [$"private bool __isShared{(model.Has(TypeTraits.MayStartShared) ? " = true" : "")};"] : []);
        if (model.IsRoot)
        {
            code.Lines(model.IsOpen ? ["/// <summary>The tagged fields that no level declares.</summary>", CSharp.Hidden] : []);
            code.Line($"{(model.IsOpen ? "protected" : modifiers)} {CSharp.UnknownFields}? {StructScope.Unknown};");
        }
    }

    private static void EmitProperty(StructScope scope, StructField field)
    {
        var (code, model) = scope;
        var masks = scope.Masks;
        string storage = field.Storage == Storage.Hidden ? "field" : field.Backing();
        using (code.Gap().Block($"{field.Partial!.Modifiers} {field.Type.Name} {field.Identifier}"))
        {
            string otherwise = field.Type.Name[^1] == '?' ? "default" : $"throw Wire::StructFields.Unset({scope.PathOf(field)})";
            code.Lines(field.Partial.Getter is { } getter ? [$"{getter} => {masks.IsSet(field)} ? {storage}{(field.Type.IsValueType || field.IsNullable ? "" : "!")} : {otherwise};"] : []);
            if (field.Partial.Setter is { } setter)
            {
                using (code.Block(setter))
                {
                    code.Line($"{storage} = value;").Line($"{masks.SetWord(field)} |= {masks.Mask(field)};");
                }
            }
        }

        string visibility = field.Accessibility;
        code.Summary($"Whether <c>{field.Name}</c> is set.");
        code.Line($"{visibility} {scope.ReadOnly}bool {field.HasName} => {masks.IsSet(field)};");
        if (!model.Has(TypeTraits.ReadOnly))
        {
            using (code.Summary($"Makes <c>{field.Name}</c> unset.").Block($"{visibility} void {field.ClearName}()"))
            {
                code.Line(scope.Store(field, "default!")).Line($"{masks.SetWord(field)} &= ~{masks.Mask(field)};");
            }
        }
    }
}
