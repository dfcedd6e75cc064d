using System.Numerics;

namespace Tickwire.Tests.Conformance;

/// <summary>The graph for each op of the traces, from the public operators and from nodes that a user could write.</summary>
internal static class TraceGraphs
{
    public static void Build(Trace trace)
    {
        if (Structs(trace) || Statistics(trace) || Nodes(trace))
        {
            return;
        }

        if (trace.Op == "binary" && trace.Is<bool>("x"))
        {
            var (x, y) = (trace.In<bool>(), trace.In<bool>("y"));
            trace.Out(trace.Param<string>("fn") switch { "and" => x & y, "or" => x | y, "eq" => x.EqualTo(y), var other => throw new NotSupportedException(other) });
        }
        else if (trace.Is<double>("x") || trace.Is<double>("x0") || trace.Is<double>("a"))
        {
            Operators<double>(trace);
        }
        else
        {
            Operators<long>(trace);
        }
    }

    private static void Operators<T>(Trace trace)
        where T : struct, INumber<T>
    {
        var (graph, x) = (trace.Graph, trace.Is<T>("x") ? trace.In<T>() : null);
        Action build = trace.Op switch
        {
            "const" => () => trace.Out(graph.Const(trace.Param<T>("value"), trace.Span("delay_ns"))),
            "timer" => () => trace.Out(graph.Timer(trace.Span("interval_ns"), trace.Param<T>("value"))),
            "curve" when trace.Param<string>("push_mode") == "burst" => () => trace.Out(x.Bursts()),
            "curve" => () => trace.Out(trace.Param<string>("push_mode") == "last_value" ? x.LastValue() : x),
            "sample" => () => trace.Out(x.Sample(trace.Trigger)),
            "firstN" => () => trace.Out(x.Take(trace.Param<int>("n"))),
            "count" => () => trace.Out(x.Count()),
            "delay_time" => () => trace.Out(x.Delay(trace.Span("delay_ns"))),
            "delay_ticks" => () => trace.Out(x.Delay(trace.Param<int>("ticks"))),
            "diff_time" => () => trace.Out(x.Diff(trace.Span("lag_ns"))),
            "diff_ticks" => () => trace.Out(x.Diff(trace.Param<int>("ticks"))),
            "merge" => () => trace.Out(x.Merge(trace.In<T>("y"))),
            "split" => Split,
            "filter" => () => trace.Out(x.Filter(trace.In<bool>("flag"))),
            "drop_dups" => () => trace.Out(x.DropDuplicates()),
            "drop_dups_float" => () => trace.Out(x.DropDuplicates(trace.Param<T>("eps"))),
            "drop_nans" => () => trace.Out(x.DropNaNs()),
            "unroll" => () => trace.Out(trace.In<T[]>().Unroll()),
            "unroll_sample" => UnrollSample,
            "collect" => () => trace.Out(trace.Basket<T>().Collect()),
            "flatten" => () => trace.Out(trace.Basket<T>().Flatten()),
            "gate" => () => trace.Out(x.Gate(trace.In<bool>("release"), trace.Param<bool>("release_on_tick"))),
            "default" => () => trace.Out(x.WithDefault(trace.Param<T>("value"), trace.Span("delay_ns"))),
            "accum" => () => trace.Out(x.Accum(trace.Param<T>("start"))),
            "multiplex" => () => trace.Out(trace.Param<string[]>("keys").ToDictionary(key => key, Edge<T> (key) => trace.In<T>(key)).Multiplex(trace.In<string>("key"), trace.Param<bool>("tick_on_index"))),
            "demultiplex" => () => x.Demultiplex(trace.In<string>("key"), trace.Param<string[]>("keys")).ToList().ForEach(member => trace.Out(member.Value, member.Key)),
            "binary" => () => Binary(trace, x, trace.In<T>("y")),
            "diamond" => Diamond,
            "sync" => () => trace.Out(trace.Basket<T>().Sync(trace.Span("threshold_ns"), trace.Param<bool>("output_incomplete"), trace.Param<bool>("use_trigger") ? trace.Trigger : null)),
            "sample_basket" => () => trace.Out(trace.Basket<T>().Sample(trace.Trigger)),
            "feedback_sum" => FeedbackSum,
            "feedback_countdown" => FeedbackCountdown,
            "stop_engine" => StopEngine,
            "dynamic_sum" => () => trace.Out(x.Route(trace.In<string>("key")).ForEachKey((_, values) => values.Accum()).Collect()),
            _ => throw new NotSupportedException($"No graph is known for the op '{trace.Op}'."),
        };
        build();

        void Split()
        {
            var (whenTrue, whenFalse) = x.Split(trace.In<bool>("flag"));
            trace.Out(whenTrue, "true");
            trace.Out(whenFalse, "false");
        }

        void UnrollSample()
        {
            var items = trace.In<T[]>().Unroll();
            trace.Out(items);
            trace.Out(trace.In<T>("y").Sample(items), "sampled");
        }

        void Diamond()
        {
            var result = ((x + x) * x) - x;
            trace.Out(result);
            trace.Out(result.Count(), "count");
        }

        void FeedbackSum()
        {
            var last = graph.Feedback<T>();
            var sum = x + last.WithDefault(T.Zero).Sample(x);
            last.Bind(sum);
            trace.Out(sum);
            trace.Out(last, "fb");
        }

        void FeedbackCountdown()
        {
            var next = graph.Feedback<T>();
            var result = x.Merge(next);
            next.Bind(result.Where(value => value > T.Zero) - T.One);
            trace.Out(result);
            trace.Out(next, "fb");
        }

        void StopEngine()
        {
            trace.In<bool>("stop").StopGraph();
            trace.Out(x.Count());
        }
    }

    private static void Binary<T>(Trace trace, Edge<T> x, Edge<T> y)
        where T : INumber<T>
    {
        Action build = trace.Param<string>("fn") switch
        {
            "add" => () => trace.Out(x + y),
            "sub" => () => trace.Out(x - y),
            "mul" => () => trace.Out(x * y),
            "div" => () => trace.Out(x.ToDouble() / y.ToDouble()),
            "max" => () => trace.Out(x.Max(y)),
            "gt" => () => trace.Out(x > y),
            "eq" => () => trace.Out(x.EqualTo(y)),
            var other => throw new NotSupportedException(other),
        };
        build();
    }

    private static bool Structs(Trace trace)
    {
        switch (trace.Op)
        {
            case "struct_field":
                trace.Out(trace.In<Trade>().Price, "price");
                trace.Out(trace.In<Trade>().Size, "size");
                trace.Out(trace.In<Trade>().Symbol, "symbol");
                return true;
            case "struct_field_accum":
                trace.Out(trace.In<Trade>().Size.Accum());
                return true;
            case "fromts":
                trace.Out(Trade.FromEdges(trace.In<double>("price"), trace.In<long>("size"), trace.In<string>("symbol"), trace.Param<bool>("use_trigger") ? trace.Trigger : null));
                return true;
            case "collectts":
                trace.Out(Trade.CollectEdges(price: trace.In<double>("price"), size: trace.In<long>("size"), symbol: trace.In<string>("symbol")));
                return true;
            default:
                return false;
        }
    }

    private static bool Statistics(Trace trace)
    {
        var result = trace.Op switch
        {
            "rolling_mean" => trace.Number().RollingMean(Window(), IgnoresNaN()),
            "rolling_sum" => trace.Number().RollingSum(Window(), IgnoresNaN()),
            "rolling_min" => trace.Number().RollingMin(Window(), IgnoresNaN()),
            "rolling_max" => trace.Number().RollingMax(Window(), IgnoresNaN()),
            "rolling_stddev" => trace.Number().RollingStdDev(Window(), IgnoresNaN()),
            "ema" when trace.Has("alpha") => trace.Number().Ema(trace.Param<double>("alpha"), trace.Param<bool>("adjust"), IgnoresNaN(), trace.Param<int>("min_periods")),
            "ema" => trace.Number().Ema(trace.Span("halflife_ns"), trace.Param<bool>("adjust"), trace.Param<int>("min_periods")),
            _ => null,
        };
        if (result is not null)
        {
            trace.Out(result);
        }

        return result is not null;

        bool IgnoresNaN() => trace.Param<bool>("ignore_na");

        RollingWindow Window() => trace.Has("ticks")
            ? RollingWindow.OfTicks(trace.Param<int>("ticks"), trace.Param<int>("min_ticks"))
            : RollingWindow.OfTime(trace.Span("window_ns"), trace.Span("min_window_ns"));
    }

    private static bool Nodes(Trace trace)
    {
        switch (trace.Op)
        {
            case "alarm_repeat":
                trace.Out(new Repeating(trace.Span("first_ns"), trace.Span("period_ns"), trace.Param<long>("n")).Connect(trace.Graph));
                return true;
            case "alarm_multi":
                trace.Out(new Echoes(trace.Param<long[]>("delays_ns")).Connect(trace.In<long>()));
                return true;
            case "alarm_cancel" or "alarm_reschedule":
                trace.Out(new Debounce(trace.Span("quiet_ns"), keepsFirst: trace.Op == "alarm_reschedule").Connect(trace.In<long>()));
                return true;
            case "value_at_index" or "value_at_time":
                var lookup = trace.Has("back") ? new LookBack { Places = trace.Param<int>("back"), Default = trace.Param<long>("default") } : new LookBack { Span = trace.Span("back_ns"), Default = trace.Param<long>("default") };
                var (value, time) = lookup.Connect(trace.Trigger, trace.In<long>());
                trace.Out(value, "value");
                trace.Out(time.Select(instant => (instant - Start).Nanoseconds), "time");
                return true;
            case "values_in_range":
                trace.Out(new Recent(trace.Span("back_ns"), trace.Param<bool>("inclusive")).Connect(trace.In<long>()));
                return true;
            case "passive_toggle":
                trace.Out(new Switchable().Connect(trace.In<bool>("on"), trace.In<long>()));
                return true;
            default:
                return false;
        }
    }
}
