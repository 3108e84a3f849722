using System.Diagnostics;
using System.Numerics;

namespace EffOpt.Integers.Model;

/// <summary>What one part cost and gained.</summary>
/// <param name="Calls">How often it ran.</param>
/// <param name="Ticks">For how long, by <see cref="Stopwatch"/>. No decision rests on this, so a search can be repeated.</param>
/// <param name="Gain">Its reductions, its cuts that entered the relaxation, or its better plans.</param>
internal record struct PartCounts(long Calls, long Ticks, long Gain);

/// <summary>The counts of every part, over all the restarts and threads of a search.</summary>
internal sealed class PartStatistics
{
    private readonly PartCounts[] _counts = new PartCounts[BitOperations.PopCount((uint)IntegerParts.All)];

    public PartCounts this[IntegerParts part] => Of(part);

    /// <summary>Counts a call that began at the timestamp <paramref name="started"/>.</summary>
    public void Record(IntegerParts part, long started, long gain)
    {
        long ticks = Stopwatch.GetTimestamp() - started;
        lock (_counts)
        {
            ref PartCounts counts = ref Of(part);
            counts = new PartCounts(counts.Calls + 1, counts.Ticks + ticks, counts.Gain + gain);
        }
    }

    public void Credit(IntegerParts part)
    {
        lock (_counts)
            Of(part).Gain++;
    }

    private ref PartCounts Of(IntegerParts part) => ref _counts[BitOperations.TrailingZeroCount((uint)part)];
}
