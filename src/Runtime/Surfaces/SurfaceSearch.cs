using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>
/// Finds every nondominated vertex and ray by the dual form of Benson's method. It maximises the weighted sum at each vertex of the
/// <see cref="WeightPolytope"/>. Either that finds a new vertex or ray of the surface, which cuts the polytope, or the weights are
/// those of a true facet. It never lists bases, so degeneracy costs it nothing.
/// </summary>
internal sealed class SurfaceSearch
{
    // The weights may have this many vertices for each point that is allowed, since with many criteria they outnumber the points.
    private const long WeightVerticesForEachPoint = 8, LeastWeightVertices = 500_000;

    private readonly ScaledCriteria _criteria;
    private readonly SurfaceJob _job;
    private readonly Meter _meter;
    private readonly WeightedSums _sums;
    private readonly Coverage? _coverage;
    private VariableStatus[] _logged = [];

    public SurfaceSearch(ScaledCriteria criteria, SurfaceJob job, Meter meter)
    {
        _criteria = criteria;
        _job = job;
        _meter = meter;
        _sums = new WeightedSums(criteria, criteria.NewSimplex(job.Engine, job.Tolerance, meter), meter);
        _coverage = job.Resolution > 0 ? new Coverage(_sums, criteria.Count, job.Resolution) : null;
        Best = criteria.Source.HasPreference ? new BestPlanSearch(_sums, IsEfficient) : null;
    }

    /// <summary>Null until the first vertex is found. Its vertices are efficient even if the search is cut short.</summary>
    public WeightPolytope? Polytope { get; private set; }

    public BestPlanSearch? Best { get; }

    public BasisLog Log { get; } = new();

    public bool IsComplete { get; private set; }

    /// <summary>After <see cref="SolveStatus.Infeasible"/>.</summary>
    public double[] FarkasCertificate { get; private set; } = [];

    /// <summary>After <see cref="SolveStatus.NoEfficientPoint"/>, a ray that improves a criterion and worsens none.</summary>
    public Ray? FreeGain { get; private set; }

    /// <exception cref="SolveInterruption">A limit was reached, or rounding stopped the search.</exception>
    public SolveStatus Run()
    {
        _meter.Enter(SolvePhase.FirstPlan);
        double[] weights = Normalised([.. Enumerable.Range(0, _criteria.Count).Select(Scatter.Of)]);
        if (_sums.Start(weights) is { } certificate)
        {
            FarkasCertificate = certificate;
            return SolveStatus.Infeasible;
        }

        if (!_sums.Maximize(weights))
        {
            if (ExamineRays() is not { } bounded)
                return SolveStatus.NoEfficientPoint;
            _sums.BreakTiesBy(bounded);
            _sums.MaximizeWithinCone(bounded);
        }

        Polytope = new WeightPolytope(Record(_sums.ReadVertex(Best is not null)), _meter);
        _meter.Enter(SolvePhase.Tracing);
        Refine(Polytope);
        return Best?.Runaway is null ? SolveStatus.Optimal : SolveStatus.Unbounded;
    }

    private static double[] Normalised(double[] weights)
    {
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    private double[]? ExamineRays()
    {
        RequireWholeProgram();
        (FreeGain, double[] weights) = Recession.Examine(_criteria, _job.Engine, _meter);
        return FreeGain is null ? weights : null;
    }

    /// <summary>A ray of the presolved program does not carry over to the user's.</summary>
    private void RequireWholeProgram()
    {
        if (_criteria.Prepared.IsReduced)
            throw SolveInterruption.Trouble();
    }

    private void Refine(WeightPolytope polytope)
    {
        bool isCoarse = false;
        var order = new VisitingOrder();
        while (order.Next(polytope.Fresh) is { } vertex)
        {
            isCoarse |= !Examine(polytope, vertex);
            if (Best?.Runaway is not null && !_job.KeepsSurface)
                return;
            if (polytope.VertexCount > Math.Max(LeastWeightVertices, WeightVerticesForEachPoint * _job.PointLimit))
                throw SolveInterruption.Limit();
        }

        Best?.SearchFromBoundary(polytope);
        IsComplete = !isCoarse;
    }

    /// <summary>Cuts the vertex off or confirms it. False if the resolution lets it stand as it is.</summary>
    private bool Examine(WeightPolytope polytope, WeightVertex vertex)
    {
        if (!_sums.Maximize(vertex.Weights))
        {
            if (_sums.ReadRay() is var ray && WeightPolytope.Excess(vertex, ray) > 0)
            {
                AddRay(polytope, ray, vertex);
                return true;
            }

            _sums.MaximizeWithinCone(vertex.Weights);
        }

        if (MayExceed(vertex))
        {
            if (!_sums.BreakTies())
            {
                AddRay(polytope, _sums.ReadRay(), null);
                polytope.Fresh.Add(vertex);
                return true;
            }

            Extreme found = _sums.ReadVertex(Best is not null);
            if (WeightPolytope.Excess(vertex, found) is > 0 and var excess && !IsKnown(polytope, vertex, found))
                return AddVertex(polytope, found, vertex, excess);
        }

        _meter.CriticalValues++;
        _meter.Fraction = Math.Min(1, _meter.CriticalValues / (double)polytope.VertexCount);
        Best?.Visit(vertex);
        return true;
    }

    /// <summary>A quick look at the simplex's own sum, which spares most true facets the reading of a vertex.</summary>
    private bool MayExceed(WeightVertex vertex)
    {
        double height = 0;
        for (int criterion = 0; criterion < vertex.Weights.Length; criterion++)
            height += vertex.Weights[criterion] * (vertex.Anchor!.Criteria[criterion] + vertex.Anchor.Errors[criterion]);
        return _sums.Value > height;
    }

    private static bool IsKnown(WeightPolytope polytope, WeightVertex vertex, Extreme found)
    {
        foreach (int wall in vertex.Walls)
        {
            if (polytope.ExtremeOf(wall) is { Ray: null } known && known.IsSameAs(found))
                return true;
        }

        return false;
    }

    private bool AddVertex(WeightPolytope polytope, Extreme found, WeightVertex vertex, double excess)
    {
        Record(found);
        if (_coverage?.Covers(polytope, vertex, found, excess) == true)
            return false;
        if (polytope.Extremes.Count >= _job.PointLimit)
            throw SolveInterruption.Limit();
        polytope.Cut(found, vertex);
        return true;
    }

    private void AddRay(WeightPolytope polytope, Extreme ray, WeightVertex? start)
    {
        RequireWholeProgram();
        start ??= polytope.ListVertices().Find(vertex => WeightPolytope.Excess(vertex, ray) > 0) ?? throw SolveInterruption.Trouble();
        if (polytope.Extremes.Count >= _job.PointLimit)
            throw SolveInterruption.Limit();
        polytope.Cut(ray, start);
        if (WeightPolytope.Excess(new WeightVertex(_sums.TieBreak, [], start.Anchor), ray) < 0)
            return;

        // The weights that break ties must stay well inside those at which no ray gains.
        var centre = new double[_criteria.Count];
        int seed = polytope.Extremes.Count;
        foreach (WeightVertex vertex in polytope.ListVertices())
            AddMultipleKernel.Run(centre, vertex.Weights, Scatter.Of(seed++));
        if (!(centre.Min() > 0))
            throw SolveInterruption.Trouble();
        _sums.BreakTiesBy(Normalised(centre));
    }

    /// <summary>Logs the basis of a vertex that the solver stands at, as its difference from the last.</summary>
    private Extreme Record(Extreme vertex)
    {
        _coverage?.Note(vertex);
        Best?.Offer(vertex.Weights);
        if (!_job.KeepsSurface)
            return vertex;
        ReadOnlySpan<VariableStatus> basis = _sums.Basis;
        if (Polytope is null)
            Log.Start(_logged = [.. basis]);
        for (int variable = 0; (variable += basis[variable..].CommonPrefixLength(_logged.AsSpan(variable))) < basis.Length;)
        {
            Log.Add(variable, _logged[variable], basis[variable]);
            _logged[variable] = basis[variable];
        }

        vertex.LogLength = Log.Length;
        return vertex;
    }

    /// <summary>Whether no plan is as good on every criterion and clearly better on one.</summary>
    private bool IsEfficient(double[] criteria, double[] errors)
    {
        var order = new Lexicographic(_criteria, _criteria.NewSimplex(_job.Engine, _job.Tolerance, _meter));
        for (int criterion = 0; criterion < criteria.Length; criterion++)
            order.AddFloor(criterion, criteria[criterion]);
        for (int criterion = 0; criterion < criteria.Length; criterion++)
        {
            // With no plan at all above the floors, the simplex has shown that nothing beats this one.
            SimplexOutcome outcome = order.Maximize(criterion);
            if (outcome == SimplexOutcome.Infeasible)
                return true;
            if (outcome != SimplexOutcome.Optimal || order.Value - criteria[criterion] > errors[criterion] / Tolerances.FaintWeight)
                return false;
        }

        return true;
    }
}
