using System.ComponentModel;
using Tickwire.Graph;

namespace Tickwire.CompilerServices;

/// <summary>The nodes behind a struct's generated members: the edge of each field, <c>FromEdges</c> and <c>CollectEdges</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StructEdges
{
    /// <summary>Gives the edge of a field, which is made only once for each owner.</summary>
    public static Edge<T> Field<TOwner, T>(Edge<TOwner> owner, string name, Func<TOwner, (bool IsSet, T Value)> read)
    {
        var building = TickGraph.Of(owner).Engine.Building;
        for (var scope = building; scope is not null; scope = scope.Subgraph?.Host.Scope)
        {
            if (scope.FieldEdges.TryGetValue((owner, name), out var known) && building!.CanRead(known))
            {
                return (Edge<T>)known;
            }
        }

        var edge = new FieldStage<TOwner, T>(read).Connect(owner, name);
        building!.FieldEdges[(owner, name)] = edge;
        return edge;
    }

    /// <summary>Makes structs from the current values of all the edges that are valid.</summary>
    /// <param name="build">Makes one.</param>
    /// <param name="trigger">The edge that alone makes it tick, or null.</param>
    /// <param name="names">The fields' names, with spaces between.</param>
    /// <param name="required">How many of the first fields a struct cannot be made without.</param>
    /// <param name="edges">The edge of each field, or null.</param>
    public static Edge<T> From<T>(Func<StructParts, T> build, Edge? trigger, string names, int required, params Edge?[] edges) =>
        new AssemblyNode<T>(build, new StructParts(edges, required, onlyTicked: false)).Connect("FromEdges", names.Split(' '), edges, trigger);

    /// <summary>Makes structs from the edges that have ticked in the cycle.</summary>
    /// <inheritdoc cref="From"/>
    public static Edge<T> Collect<T>(Func<StructParts, T> build, string names, int required, params Edge?[] edges) =>
        new AssemblyNode<T>(build, new StructParts(edges, required, onlyTicked: true)).Connect("CollectEdges", names.Split(' '), edges, trigger: null);

    private sealed class FieldStage<TOwner, T>(Func<TOwner, (bool IsSet, T Value)> read) : Stage<TOwner, T>
    {
        public override void Accept(TOwner value)
        {
            if (value is not null && read(value) is (true, var field))
            {
                Pass(field);
            }
        }
    }

    private sealed class AssemblyNode<T>(Func<StructParts, T> build, StructParts parts) : GraphNode
    {
        private Output<T> _output;

        public Edge<T> Connect(string method, string[] names, Edge?[] edges, Edge? trigger)
        {
            var wiring = new NodeWiring(this, $"{TypeLabels.Of(typeof(T))}.{method}");
            foreach (var (index, edge) in edges.Index().Where(field => field.Item is not null || parts.IsRequired(field.Index)))
            {
                wiring.Input(names[index], edge!, isPassive: trigger is not null);
            }

            if (trigger is not null)
            {
                wiring.Input("Trigger", trigger, isPassive: false);
            }

            _output = wiring.Output("Out", out Edge<T> result);
            wiring.Finish();
            return result;
        }

        protected override void RunTick()
        {
            if (parts.HasRequired)
            {
                _output.Emit(build(parts));
            }
        }
    }
}
