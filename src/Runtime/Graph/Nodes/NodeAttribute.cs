namespace Tickwire.Graph;

/// <summary>Makes a partial class a node. Its inputs, outputs and alarms are partial properties, and the compiler writes its <c>Connect</c> method.</summary>
/// <remarks>It needs a <c>void OnTick()</c>, and may have a <c>void OnStart()</c> and a <c>void OnStop()</c>.</remarks>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class NodeAttribute : Attribute
{
    /// <summary>What its instances are called in errors, diagrams and profiles. The default is the class's name.</summary>
    public string? Name { get; set; }
}
