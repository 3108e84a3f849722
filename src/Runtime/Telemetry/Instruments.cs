using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace EffOpt.Telemetry;

/// <summary>The activity source and the meter. Their names, and those of the instruments and tags, are part of the public surface.</summary>
internal static class Instruments
{
    private const string Name = "EffOpt";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);

    private static readonly Histogram<double> Duration = CreateDuration();
    private static readonly Histogram<long> Variables = Create("variables", "{variable}", "The problem's variables.");
    private static readonly Histogram<long> Constraints = Create("constraints", "{constraint}", "The problem's constraints.");
    private static readonly Histogram<long> Pivots = Create("pivots", "{pivot}", "The simplex steps of a call.");
    private static readonly Histogram<long> Nodes = Create("nodes", "{node}", "The nodes of a search among whole values.");

    public static bool AreHeard
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Source.HasListeners() || Duration.Enabled || Variables.Enabled || Constraints.Enabled || Pivots.Enabled || Nodes.Enabled;
    }

    public static Activity? Start(string operation) => Source.StartActivity($"effopt.{operation}");

    /// <summary>Records a call's measurements, and ends its activity.</summary>
    public static void Record(Activity? activity, in CallReport report)
    {
        var tags = new TagList { { "effopt.operation", report.Operation }, { "effopt.model", report.Model } };
        if (report.Status is { } status)
            tags.Add("effopt.status", status.ToString());
        if (report.Error is { } error)
            tags.Add("error.type", error.GetType().FullName);
        Duration.Record(report.Elapsed.TotalSeconds, tags);
        ReadOnlySpan<(Histogram<long>, long?)> counts =
            [(Variables, report.Variables), (Constraints, report.Constraints), (Pivots, report.Pivots), (Nodes, report.Nodes)];
        foreach ((Histogram<long> instrument, long? count) in counts)
        {
            if (count is null)
                continue;
            instrument.Record(count.Value, tags);
            activity?.SetTag(instrument.Name, count.Value);
        }

        if (activity is null)
            return;
        foreach ((string key, object? value) in tags)
            activity.SetTag(key, value);
        if (report.Error is not null || report.Status == SolveStatus.NumericalTrouble)
            activity.SetStatus(ActivityStatusCode.Error, report.Error?.Message ?? "No answer could be confirmed.");
        activity.Dispose();
    }

    private static Histogram<double> CreateDuration()
    {
        const string DurationName = "effopt.duration", Description = "How long a call took, with the reading of a class.";
#if NET9_0_OR_GREATER
        // The usual buckets suit milliseconds, and would put nearly every call in the first.
        var advice = new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100] };
        return Meter.CreateHistogram(DurationName, "s", Description, null, advice);
#else
        return Meter.CreateHistogram<double>(DurationName, "s", Description);
#endif
    }

    private static Histogram<long> Create(string name, string unit, string description) =>
        Meter.CreateHistogram<long>($"effopt.{name}", unit, description);
}
