namespace EffOpt.Json;

/// <summary>
/// A frontier's lists, in a size that follows its points alone. Writing each point's variables would rebuild every plan,
/// and writing an edge's ends in full would do so twice more.
/// </summary>
internal static class FrontierJson
{
    public static void Points(JsonFields json, IReadOnlyList<FrontierPoint> points) => json.Objects(points, static (json, point) =>
    {
        json.Write(nameof(point.MinWeight), point.MinWeight);
        json.Write(nameof(point.MaxWeight), point.MaxWeight);
        json.Write(nameof(point.IsOpen), point.IsOpen);
        json.Write(nameof(point.Value), point.Value);
        json.Write(nameof(point.Criteria), point.Criteria.ToArray());
        json.Write(nameof(point.Weights), point.Weights.ToArray());
    });

    public static void Edges(JsonFields json, IReadOnlyList<FrontierEdge> edges) => json.Objects(edges, static (json, edge) =>
    {
        json.Write(nameof(edge.From), edge.From.Position);
        json.Write(nameof(edge.To), edge.To.Position);
        json.Write(nameof(edge.ExchangeRate), edge.ExchangeRate);
    });

    public static void Rays(JsonFields json, IReadOnlyList<FrontierRay> rays) => json.Objects(rays, static (json, ray) =>
    {
        json.Write(nameof(ray.From), ray.From.Position);
        json.Write(nameof(ray.Direction), ray.Direction.ToArray());
        json.Write(nameof(ray.ExchangeRate), ray.ExchangeRate);
    });
}
