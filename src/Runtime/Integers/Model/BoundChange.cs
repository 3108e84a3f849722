using System.Runtime.InteropServices;

namespace EffOpt.Integers.Model;

/// <summary>A new bound on a column. A lower bound is held negated, so that tightening either kind makes its number smaller.</summary>
/// <param name="Side">Twice the column, plus one for its upper bound.</param>
/// <param name="Limit">The upper bound, or minus the lower one.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct BoundChange(int Side, double Limit)
{
    public int Column => Side >> 1;

    public bool IsUpper => (Side & 1) != 0;

    public double Bound => IsUpper ? Limit : -Limit;

    /// <summary>What is left of an integer column's values without those that this allows.</summary>
    public BoundChange Opposite => new(Side ^ 1, -Limit - 1);

    public static BoundChange AtLeast(int column, double bound) => new(2 * column, -bound);

    public static BoundChange AtMost(int column, double bound) => new((2 * column) + 1, bound);
}
