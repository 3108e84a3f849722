using System.Runtime.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>A <see cref="double"/> that stands for a column or for a node of the <see cref="LinearTape"/>.</summary>
/// <remarks>
/// The index is the payload of a signalling NaN. So a linear expression keeps the type that it has in the user's code,
/// and travels through their locals, tuples, lists and LINQ untouched. Should one ever meet real arithmetic, the
/// processor turns it into a quiet NaN, which is refused as bad data and cannot become a wrong coefficient.
/// </remarks>
internal static class Symbol
{
    // A 32-bit x86 process returns doubles through the x87 unit, which sets this bit.
    private const ulong QuietBit = 0x0008_0000;

    // Each process draws its own tags, so that a NaN in a file or a database cannot be made to carry one.
    private static readonly ulong ColumnTag = 0x7FF1_0000 + (2 * (ulong)Random.Shared.Next(0x1_8000)), NodeTag = ColumnTag + 1;

    /// <summary>Draws the tags, so that the code which is compiled afterwards has them as constants.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(Symbol).TypeHandle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ForColumn(int column) => BitConverter.UInt64BitsToDouble((ColumnTag << 32) | (uint)column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ForNode(int node) => BitConverter.UInt64BitsToDouble((NodeTag << 32) | (uint)node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNumber(double value) => (Tag(value) | 1) != NodeTag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsColumn(double value) => Tag(value) == ColumnTag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNode(double value) => Tag(value) == NodeTag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(double symbol) => (int)BitConverter.DoubleToUInt64Bits(symbol);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tag(double value) => (BitConverter.DoubleToUInt64Bits(value) >> 32) & ~(IntPtr.Size == 4 ? QuietBit : 0);
}
