namespace EffOpt.Integers.Model;

/// <summary>An inequality <c>Σ values · x ≤ limit</c> that every plan worth finding keeps.</summary>
internal sealed record Cut(int[] Columns, double[] Values, double Limit, IntegerParts Source)
{
    public double Norm { get; } = NormOf(Values);

    public double Violation(ReadOnlySpan<double> point)
    {
        double sum = -Limit;
        for (int at = 0; at < Columns.Length; at++)
            sum += Values[at] * point[Columns[at]];
        return sum;
    }

    /// <summary>The distance by which it cuts a point off.</summary>
    public double Efficacy(ReadOnlySpan<double> point) => Violation(point) / Norm;

    private static double NormOf(double[] values)
    {
        double squares = 0;
        foreach (double value in values)
            squares += value * value;
        return Math.Sqrt(squares);
    }
}
