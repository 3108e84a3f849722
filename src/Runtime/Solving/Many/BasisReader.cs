using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>Works out the plan of a basis from fresh factors, and rechecks it. The same basis always gives the same bits.</summary>
internal sealed class BasisReader
{
    private readonly ScaledCriteria _criteria;
    private readonly SparseSimplex _simplex;
    private readonly ScaledProgram _program;

    public BasisReader(ScaledCriteria criteria)
    {
        var meter = new Meter();
        meter.Start(SolveOptions.Default, CancellationToken.None);
        _criteria = criteria;
        _simplex = new SparseSimplex(meter);
        _program = criteria.Program.Copy();
    }

    /// <summary>Null if the basis's plan is not confirmed as optimal for the scaled weights.</summary>
    public PlanSheet? Read(ReadOnlySpan<VariableStatus> basis, double[] weights)
    {
        double[] values = new double[_program.Columns], prices = new double[_program.Rows];
        double tolerance = _criteria.Blend(weights, _program.Cost[0].AsSpan(0, _program.Columns));
        _program.CostTolerance = _program.CostTolerance with { First = tolerance };
        Blend blend = _criteria.Prepared.BlendOfAll(weights);
        _simplex.Load(_program, Tolerances.TightFeasibility);
        _simplex.SetBasis(basis);
        _simplex.RefineValues();
        _simplex.ReadValues(values);
        _simplex.ReadPrices(prices);
        if (Verdicts.Confirm(_criteria, values, prices, blend) is { } sheet)
            return sheet;

        // A degenerate vertex has other bases, and one of those may price it.
        if (_simplex.SolveDual() != SimplexOutcome.Optimal)
            return null;
        _simplex.ReadPrices(prices);
        if (Verdicts.Confirm(_criteria, values, prices, blend) is { } repriced)
            return repriced;
        (double[] before, double[] errors) = _criteria.At(values);
        _simplex.RefineValues();
        _simplex.ReadValues(values);
        double[] after = _criteria.At(values).Criteria;
        bool isSame = after.Select((value, at) => Math.Abs(value - before[at]) / errors[at]).Max() <= Tolerances.RecheckCostFactor;
        return isSame ? Verdicts.Confirm(_criteria, values, prices, blend) : null;
    }
}
