using EffOpt.CompilerServices;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>The answers for a model that could not be read within the time limit.</summary>
internal static class Unread
{
    public static Solution Solution() => new(SolveStatus.LimitReached, null, [], default);

    /// <summary>Its problem has the model's name, and neither variables nor constraints.</summary>
    public static Frontier Frontier(IModel model)
    {
        var program = new LinearProgram { CriterionCount = 2 };
        program.Objectives[0] = program.Objectives[1] = new LinearObjective(Sense.Minimize, [], 0);
        var names = new ListedNames(ModelShape.TitleOf(model.GetType()), [], [], ["First criterion", "Second criterion"]);
        return new Frontier(new Problem(program, names), SolveStatus.LimitReached, null, null, [], default);
    }
}
