using EffOpt.Control;

namespace EffOpt.Surfaces;

/// <summary>What one search of a surface is asked for, and how it goes about it.</summary>
/// <param name="Engine">Dense or sparse.</param>
/// <param name="Tolerance">How far a variable may overstep a bound.</param>
/// <param name="KeepsSurface">False if only the best plan is wanted.</param>
/// <param name="Resolution">See <see cref="SolveOptions.Resolution"/>.</param>
/// <param name="PointLimit">See <see cref="SolveOptions.PointLimit"/>.</param>
internal readonly record struct SurfaceJob(EngineChoice Engine, double Tolerance, bool KeepsSurface, double Resolution, int PointLimit);
