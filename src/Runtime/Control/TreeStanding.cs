namespace EffOpt.Control;

/// <summary>Where a search among whole values stands, in the user's units and sense.</summary>
/// <param name="Nodes">The nodes solved.</param>
/// <param name="Value">The best plan's value, or NaN.</param>
/// <param name="Bound">No plan is better than this.</param>
internal readonly record struct TreeStanding(long Nodes, double Value, double Bound)
{
    // Keeps the gap of a value of zero a number.
    private const double LeastValue = 1e-10;

    public static double GapOf(double value, double bound) => Math.Abs(value - bound) / Math.Max(Math.Abs(value), LeastValue);
}
