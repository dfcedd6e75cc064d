namespace Tickwire.Generators.Structs;

/// <summary>The code by which any format hands a value on to the derived type that it really has.</summary>
internal static class Subtypes
{
    /// <summary>Writes the check that a value's own type can be recreated by a reader of this one.</summary>
    public static void EmitCheck(StructScope scope)
    {
        if (scope.Model.IsOpen)
        {
            var types = scope.Model.Subtypes.Select(subtype => subtype.FullName).Prepend(scope.Self);
            scope.Code.If(string.Join(" && ", types.Select(type => $"((object)value).GetType() != typeof({type})")), $"throw Wire::WriteErrors.UndeclaredSubtype(typeof({scope.Self}), value);");
        }
    }

    /// <summary>Writes the choice of a subtype by the name in the input.</summary>
    /// <returns>Whether the type itself is left to be read.</returns>
    public static bool EmitDispatch(StructScope scope, string find, string offset, Func<Subtype, string> handOn)
    {
        var (code, model) = scope;
        if (model.Subtypes.Count > 0 || model.Has(TypeTraits.Abstract))
        {
            code.Line($"var subtype = {find};");
        }

        foreach (var subtype in model.Subtypes)
        {
            code.If($"subtype.Is({CSharp.Literal(subtype.Name)}u8)", $"return {handOn(subtype)};");
        }

        code.Lines(model.Has(TypeTraits.Abstract) ? [$"return subtype.Fail({offset}, {CSharp.Literal(model.Name)});"] : []);
        return !model.Has(TypeTraits.Abstract);
    }
}
