namespace Tickwire;

/// <summary>Names a converter for one field, or for every field of a struct. It also applies inside collections.</summary>
/// <param name="converter">A type that implements <see cref="IFieldConverter{TValue, TWire}"/>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter, AllowMultiple = true, Inherited = false)]
public sealed class FieldConverterAttribute(Type converter) : Attribute
{
    /// <summary>The converter.</summary>
    public Type Converter { get; } = converter;
}
