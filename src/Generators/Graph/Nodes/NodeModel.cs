using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>The types that a node's properties can have, by their names.</summary>
internal enum PortKind
{
    Input,
    InputList,
    InputMap,
    DynamicInput,
    Output,
    OutputList,
    OutputMap,
    DynamicOutput,
    Alarm,
}

/// <summary>An input, an output or an alarm.</summary>
/// <param name="Name">The property's name.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Arguments">Its type arguments, of which the last is the type of its values. A trigger has none.</param>
/// <param name="Declared">What the implementing half of the property must repeat.</param>
/// <param name="IsPassive">Whether it starts passive.</param>
internal sealed record Port(string Name, PortKind Kind, EquatableArray<string> Arguments, PartialProperty Declared, bool IsPassive)
{
    public bool IsInput => Kind < PortKind.Output;

    public bool IsOutput => !IsInput && Kind != PortKind.Alarm;

    public string TypeArguments => Arguments.Count == 0 ? "" : $"<{string.Join(", ", Arguments)}>";
}

/// <summary>One <c>[Node]</c> class.</summary>
/// <param name="Home">Where its generated half goes.</param>
/// <param name="Name">Its name in errors and diagrams.</param>
/// <param name="Ports">Its ports, in declaration order.</param>
/// <param name="Methods">Which of <c>OnStart</c>, <c>OnTick</c> and <c>OnStop</c> it has in a form that can be called.</param>
/// <param name="Connect">The accessibility and the name of its <c>Connect</c> method.</param>
/// <param name="HasBaseType">Whether it derives from <c>GraphNode</c> already.</param>
/// <param name="DisabledWarnings">Warnings that naming its obsolete or experimental members would raise.</param>
internal sealed record NodeModel(
    PartialType Home, string Name, EquatableArray<Port> Ports, EquatableArray<string> Methods, (string Accessibility, string Name) Connect, bool HasBaseType, EquatableArray<string> DisabledWarnings);
