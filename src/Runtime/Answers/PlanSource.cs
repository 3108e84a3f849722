using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>Rebuilds a plan's numbers on demand, so that a frontier need not hold every variable of every point.</summary>
/// <remarks>
/// Building twice must give the same bits. A plan that its recheck does not confirm is an <see cref="ArithmeticException"/>.
/// </remarks>
internal abstract class PlanSource(PlanWorkshop workshop)
{
    // Weak, so that reading every point's plan does not keep them all, while reading one again and again builds it once.
    private WeakReference<double[]>? _values, _sheet;

    public Problem Problem => workshop.Problem;

    /// <summary>One for each column.</summary>
    public double[] Values => Cached(ref _values, static source => source.BuildValues());

    public PlanSheet Sheet => new(Cached(ref _sheet, static source => source.BuildSheet().Numbers), Program.Columns, Program.Rows);

    private LinearProgram Program => Problem.Program;

    /// <summary>Is called for one plan of a frontier at a time.</summary>
    protected abstract double[] BuildValues();

    /// <inheritdoc cref="BuildValues"/>
    protected abstract PlanSheet BuildSheet();

    private double[] Cached(ref WeakReference<double[]>? cache, Func<PlanSource, double[]> build)
    {
        lock (workshop)
        {
            if (cache is null || !cache.TryGetTarget(out double[]? numbers))
                cache = new WeakReference<double[]>(numbers = build(this));
            return workshop.LastRead = numbers;
        }
    }
}
