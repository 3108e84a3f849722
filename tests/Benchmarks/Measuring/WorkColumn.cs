using System.Runtime.CompilerServices;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace EffOpt.Benchmarks.Measuring;

/// <summary>Shows a figure of the <see cref="Work"/> that a benchmark returns, from one more call outside the timed ones.</summary>
internal sealed class WorkColumn(string name, string legend, string format, Func<Work, double, double> figure) : IColumn
{
    private static readonly ConditionalWeakTable<BenchmarkCase, object> Results = [];

    public static IColumn[] All { get; } =
    [
        new WorkColumn("Corners", "Corners found", "N0", (work, _) => work.Corners),
        new WorkColumn("Pivots", "Simplex iterations", "N0", (work, _) => work.Pivots),
        new WorkColumn("Entries/pivot", "Entries touched for each pivot", "N0", (work, _) => (double)work.Operations / work.Pivots),
        new WorkColumn("ns/pivot", "Mean time for each pivot", "N0", (work, nanoseconds) => nanoseconds / work.Pivots),
        new WorkColumn("ns/entry", "Mean time for each entry touched", "N2", (work, nanoseconds) => nanoseconds / work.Operations),
        new WorkColumn("Nonzeros", "Nonzeros of the model", "N0", (work, _) => work.Nonzeros),
        new WorkColumn("Fresh KB", "Allocated by one trace in a fresh process", "N0", (work, _) => work.FreshBytes / 1024.0),
        new WorkColumn("B/(nonzero+pivot)", "Those bytes for each nonzero or pivot", "N1", (work, _) => (double)work.FreshBytes / (work.Nonzeros + work.Pivots)),
        new WorkColumn("ns/corner", "Mean time for each corner", "N0", (work, nanoseconds) => nanoseconds / work.Corners),
        new WorkColumn("B/corner", "Bytes allocated for each corner", "N0", (work, _) => (double)work.SurfaceBytes / work.Corners),
        new WorkColumn("Live KB", "The heap afterwards, fully collected", "N0", (work, _) => work.LiveBytes / 1024.0),
        new WorkColumn("Working set KB", "The process's memory afterwards", "N0", (work, _) => work.WorkingSetBytes / 1024.0),
        new WorkColumn("First call ms", "The call alone, timed once inside a fresh process", "N1", (work, _) => work.FirstCallMilliseconds),
    ];

    public string Id => name;

    public string ColumnName => name;

    public string Legend => legend;

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => Array.IndexOf(All, this);

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public bool IsAvailable(Summary summary) => summary.BenchmarksCases.Any(benchmark => Figure(summary, benchmark) is not null);

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) => GetValue(summary, benchmarkCase, summary.Style);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => Figure(summary, benchmarkCase)?.ToString(format, style.CultureInfo) ?? "-";

    private static object CallOnce(BenchmarkCase benchmark)
    {
        Descriptor descriptor = benchmark.Descriptor;
        object? instance = Activator.CreateInstance(descriptor.Type);
        foreach (var parameter in benchmark.Parameters.Items)
            descriptor.Type.GetProperty(parameter.Name)!.SetValue(instance, parameter.Value);
        descriptor.GlobalSetupMethod?.Invoke(instance, null);
        return descriptor.WorkloadMethod.Invoke(instance, null)!;
    }

    private double? Figure(Summary summary, BenchmarkCase benchmark)
    {
        if (benchmark.Descriptor.WorkloadMethod.ReturnType != typeof(Work) || summary[benchmark]?.ResultStatistics is not { } times)
            return null;
        return figure((Work)Results.GetValue(benchmark, CallOnce), times.Mean) is > 0 and < double.PositiveInfinity and double value ? value : null;
    }
}
