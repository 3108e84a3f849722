using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>One thread's way into the archive. Nothing gets in unless it holds on the user's own numbers.</summary>
internal sealed class Collector(IntegerProgram original, Archive archive, ISlices slices, Meter meter)
{
    // Forgetting which slices were swept costs only time.
    private const int MostRemembered = 1 << 20;

    private readonly HashSet<(ulong, ulong)> _swept = [];

    public Archive Archive => archive;

    public Meter Meter => meter;

    public AssignmentLog Log { get; } = new(original.Integers, original.Columns);

    /// <summary>Rounds the integer columns in place, and gives a key by which to know the assignment again.</summary>
    public (ulong, ulong) Round(double[] plan)
    {
        ulong one = 0, other = 1;
        foreach (int column in original.Integers)
        {
            plan[column] = Math.Clamp(Math.Round(plan[column]), original.Lower[column], original.Upper[column]) + 0.0;
            ulong bits = BitConverter.DoubleToUInt64Bits(plan[column]);
            one = Mix(one ^ bits, 0x9E3779B97F4A7C15);
            other = Mix(other + bits, 0xD1B54A32D192ED03);
        }

        meter.Count(4L * plan.Length);
        return (one, other);
    }

    /// <summary>Sweeps the slice of a plan's whole values. Null unless some of it is new.</summary>
    public Assignment? Take(double[] plan)
    {
        if (_swept.Count == MostRemembered)
            _swept.Clear();
        return _swept.Add(Round(plan)) && slices.Trace(plan, meter) is { Length: > 0 } corners ? archive.Add(corners, plan, Log) : null;
    }

    /// <summary>Lists the archive's links, moved inwards so that no plan which is known lies at or below them.</summary>
    public void ReadNewLinks(Band band, List<Link> links)
    {
        archive.ReadLinks(band, links);
        (Precision first, Precision second) = (archive.Dominance.First, archive.Dominance.Second);
        Triple Below(Triple point) => new(first.Below(point.First), second.Below(point.Second), 0);
        foreach (ref Link link in CollectionsMarshal.AsSpan(links))
            link = link with { Top = Below(link.Top), Bottom = Below(link.Bottom) };
    }

    private static ulong Mix(ulong value, ulong factor)
    {
        value = (value ^ (value >> 32)) * factor;
        value = (value ^ (value >> 29)) * factor;
        return (value ^ (value >> 32)) + factor;
    }
}
