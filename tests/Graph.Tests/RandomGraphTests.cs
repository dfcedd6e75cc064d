namespace Tickwire.Tests;

/// <summary>Checks the engine against an evaluator that has no ranks, queues, pruning or fusing: in every cycle it asks each node in turn.</summary>
public class RandomGraphTests
{
    private const int End = 12;

    private enum Kind
    {
        Curve,
        Map,
        Where,
        Accum,
        Add,
        Merge,
        Sample,
        Delay,
        Feedback,
        Sum,
        Subgraph,
    }

    [Fact]
    public void RandomGraphsAgreeWithANaiveEvaluator()
    {
        int ticks = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var nodes = Generate(random, count: seed % 10 == 0 ? 300 : random.Next(2, 40));
            int[] watched = [.. Enumerable.Range(0, nodes.Count).Where(index => index == nodes.Count - 1 || random.Next(4) == 0)];
            var expected = Evaluate(nodes);
            foreach (var (index, actual) in watched.Zip(RunEngine(nodes, watched, random)))
            {
                Assert.True(expected[index].SequenceEqual(actual), $"Seed {seed}, node {index}:\nexpected {expected[index].Text()}\nactual   {actual.Text()}");
                ticks += actual.Count;
            }
        }

        Assert.InRange(ticks, 50_000, int.MaxValue);
    }

    /// <summary>Each node reads earlier ones, but for a feedback, which reads any, and dies out since it passes only a few values.</summary>
    private static List<Spec> Generate(Random random, int count) => [.. Enumerable.Range(0, count).Select(index =>
    {
        var kind = index == 0 ? Kind.Curve : (Kind)random.Next(Enum.GetValues<Kind>().Length);
        int[] inputs = [.. Enumerable.Range(0, 3).Select(_ => kind == Kind.Feedback ? random.Next(count) : random.Next(2) == 0 ? index - 1 : random.Next(index))];
        return new Spec(kind, inputs, random.Next(3), [.. Enumerable.Range(0, random.Next(25)).Select(_ => (random.Next(-1, End + 2), random.Next(100))).OrderBy(row => row.Item1)]);
    })];

    private static int Mix(int left, int right) => ((left * 3) + right) % 1009;

    /// <summary>Builds the nodes in a random order, through delayed edges, so that the order of making says nothing of rank.</summary>
    private static List<IReadOnlyList<(NanoTime Time, int Value)>> RunEngine(List<Spec> nodes, int[] watched, Random random)
    {
        var graph = new TickGraph();
        var edges = new Edge<int>[nodes.Count];
        var promised = new List<(DelayedEdge<int> Edge, int Index)>();
        foreach (int index in Enumerable.Range(0, nodes.Count).OrderBy(index => random.Next(3) == 0 ? random.Next(nodes.Count) : index))
        {
            var (kind, inputs, setting, rows) = nodes[index];
            edges[index] = kind switch
            {
                Kind.Curve => graph.Curve(rows.Select(row => (At(row.Second), row.Value))),
                Kind.Map => In(0).Select(value => Mix(value, setting)),
                Kind.Where => In(0).Where(value => value % 3 != setting),
                Kind.Accum => In(0).Scan(0, Mix),
                Kind.Add => In(0).Combine(In(1), Mix),
                Kind.Merge => In(0).Merge(In(1)),
                Kind.Sample => In(0).Sample(In(1)),
                Kind.Delay => In(0).Delay(Seconds(setting)),
                Kind.Feedback => FeedBack(In(0).Take(20)),
                Kind.Sum => new[] { In(0), In(1), In(2) }.Collect().Select(values => values.Sum() % 1009),
                _ => PerKey(In(0), In(1)),
            };

            Edge<int> In(int place)
            {
                if (edges[inputs[place]] is null)
                {
                    promised.Add((graph.Delayed<int>(), inputs[place]));
                }

                return edges[inputs[place]] ?? promised[^1].Edge;
            }
        }

        promised.ForEach(promise => promise.Edge.Bind(edges[promise.Index]));
        var results = watched.Select(index => edges[index].Record()).ToList();
        graph.Simulate(Start, At(End));
        return results;

        Edge<int> FeedBack(Edge<int> source)
        {
            var feedback = graph.Feedback<int>();
            feedback.Bind(source);
            return feedback;
        }

        static Edge<int> PerKey(Edge<int> values, Edge<int> outer) => values.GroupBy(value => value % 3, isLast: value => value % 5 == 0)
            .ForEachKey((_, ofKey) => ofKey.Scan(0, Mix).Combine(outer, Mix), outer).Collect().Select(ticked => ticked.Values.Sum() % 1009);
    }

    private static List<(NanoTime Time, int Value)>[] Evaluate(List<Spec> nodes)
    {
        List<(NanoTime Time, int Value)>[] ticks = [.. nodes.Select(_ => new List<(NanoTime, int)>())];
        Queue<(int Second, int Value)>[] due = [.. nodes.Select(node => new Queue<(int, int)>(node.Kind == Kind.Curve ? node.Rows.Where(row => row.Second >= 0) : []))];
        Dictionary<int, int>[] totals = [.. nodes.Select(_ => new Dictionary<int, int>())];
        while (due.Min(queue => queue.Count > 0 ? queue.Peek().Second : int.MaxValue) is <= End and var now)
        {
            var cycle = new int?[nodes.Count];
            for (int index = 0; index < nodes.Count; index++)
            {
                var (kind, inputs, setting, _) = nodes[index];
                int? a = kind == Kind.Curve ? null : cycle[inputs[0]], b = kind == Kind.Curve ? null : cycle[inputs[1]];
                cycle[index] = kind switch
                {
                    Kind.Curve or Kind.Delay or Kind.Feedback => due[index].TryPeek(out var next) && next.Second == now ? due[index].Dequeue().Value : null,
                    Kind.Map when a is { } value => Mix(value, setting),
                    Kind.Where when a % 3 != setting => a,
                    Kind.Accum when a is { } value => Mix(Last(index) ?? 0, value),
                    Kind.Add when (a ?? b) is not null && Last(inputs[0]) is { } left && Last(inputs[1]) is { } right => Mix(left, right),
                    Kind.Merge => a ?? b,
                    Kind.Sample when b is not null => Last(inputs[0]),
                    Kind.Sum when inputs.Any(input => cycle[input] is not null) => inputs.Sum(input => cycle[input]) % 1009,
                    Kind.Subgraph => PerKey(totals[index], a, b is not null, Last(inputs[1])),
                    _ => null,
                };
                ticks[index].AddRange(cycle[index] is { } result ? [(At(now), result)] : []);
            }

            foreach (var (index, node) in nodes.Index().Where(node => node.Item.Kind is Kind.Delay or Kind.Feedback && cycle[node.Item.Inputs[0]] is not null))
            {
                if (node.Kind == Kind.Delay || ticks[node.Inputs[0]].Count <= 20)
                {
                    due[index].Enqueue((node.Kind == Kind.Delay ? now + node.Setting : now, cycle[node.Inputs[0]].Value));
                }
            }
        }

        return ticks;

        int? Last(int index) => ticks[index].Count > 0 ? ticks[index][^1].Value : null;
    }

    private static int? PerKey(Dictionary<int, int> totals, int? value, bool outerTicked, int? outer)
    {
        if (value is { } added)
        {
            totals[added % 3] = Mix(totals.GetValueOrDefault(added % 3), added);
        }

        int[] results = [.. totals.Where(total => outer is not null && (outerTicked || total.Key == value % 3)).Select(total => Mix(total.Value, outer.Value))];
        totals.Remove(value % 5 == 0 ? value.Value % 3 : -1);
        return results.Length > 0 ? results.Sum() % 1009 : null;
    }

    private sealed record Spec(Kind Kind, int[] Inputs, int Setting, (int Second, int Value)[] Rows);
}
