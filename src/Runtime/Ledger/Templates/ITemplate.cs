using System.ComponentModel;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>A class marked with <see cref="TemplateAttribute"/>, as a constraint for generic code. Only generated code implements this.</summary>
/// <typeparam name="TSelf">The class.</typeparam>
public interface ITemplate<TSelf> : IStruct<TSelf>
    where TSelf : ITemplate<TSelf>
{
    /// <summary>What the ledger knows of the template.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract TemplateDefinition Definition { get; }
}
