using WebPlanner.Model;

namespace WebPlanner.Answers;

/// <summary>What the page shows for a valid form. A cap that cannot be met has both a plan and an obstacle.</summary>
public sealed record Answer(Dispatch? Dispatch, Obstacle? Obstacle);

/// <summary>A plan, and its place on the frontier.</summary>
/// <param name="Title">How the plan was chosen.</param>
/// <param name="Grid">The model, whose variables hold the plan.</param>
/// <param name="Chart">The frontier as SVG.</param>
/// <param name="NextTonne">What it costs to emit a tonne less, or null if that cannot be done.</param>
/// <param name="IsComplete">Whether the whole frontier was traced in the time allowed.</param>
public sealed record Dispatch(string Title, Grid Grid, string Chart, double? NextTonne, bool IsComplete);

/// <summary>Why the planner cannot have what was asked for.</summary>
public sealed record Obstacle(string Title, string Summary, IReadOnlyList<string> Reasons, string Remedy);
