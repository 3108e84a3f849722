namespace EffOpt.Json;

/// <summary>The parts of a problem that hold spans, which the serializer refuses, and the outline that stands in a frontier.</summary>
internal static class ProblemJson
{
    public static void Constraint(JsonFields json, ProblemConstraint constraint) => json.Object(constraint, static (json, constraint) =>
    {
        json.Write(nameof(constraint.Name), constraint.Name);
        json.Write(nameof(constraint.Min), constraint.Min);
        json.Write(nameof(constraint.Max), constraint.Max);
        json.Write(nameof(constraint.Variables), constraint.Variables);
        json.Write(nameof(constraint.Coefficients), constraint.Coefficients);
    });

    public static void Objective(JsonFields json, ProblemObjective objective) => json.Object(objective, static (json, objective) =>
    {
        Heading(json, objective);
        json.Write(nameof(objective.Coefficients), objective.Coefficients);
        json.Write(nameof(objective.Constant), objective.Constant);
    });

    /// <summary>What a reader needs to label a frontier's numbers, without the matrix.</summary>
    public static void Outline(JsonFields json, Problem problem) => json.Object(problem, static (json, problem) =>
    {
        json.Write(nameof(problem.Name), problem.Name);
        json.Name(nameof(problem.Criteria));
        json.Objects(problem.Criteria, Heading);
        if (problem.Preference is { } preference)
        {
            json.Name(nameof(problem.Preference));
            json.Object(preference, Heading);
        }
        else
        {
            json.Write(nameof(problem.Preference), text: null);
        }
    });

    private static void Heading(JsonFields json, ProblemObjective objective)
    {
        json.Write(nameof(objective.Name), objective.Name);
        json.Write(nameof(objective.Sense), objective.Sense);
        json.Write(nameof(objective.Unit), objective.Unit);
    }
}
