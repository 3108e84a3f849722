namespace EffOpt.Answers;

/// <summary>What one kind of search found, in the user's units, and the questions that it answers. Any thread may ask.</summary>
internal interface IFrontierShape
{
    /// <summary>From the best on the first criterion on.</summary>
    FrontierPoint[] Points { get; }

    IReadOnlyList<FrontierEdge> Edges { get; }

    IReadOnlyList<FrontierRay> Rays { get; }

    IReadOnlyList<double> Ideal { get; }

    IReadOnlyList<double> Nadir { get; }

    /// <summary>False if a limit or a resolution left points out.</summary>
    bool IsComplete { get; }

    /// <summary>See <see cref="Frontier.PlanAtLimit"/>, which has checked the arguments.</summary>
    Plan? AtLimit(int criterion, double limit);

    /// <summary>One weight for each criterion. They are finite and not negative, and one is above zero.</summary>
    Plan? ForWeights(ReadOnlySpan<double> weights);
}
