using System.Buffers;
using System.Text;
using System.Text.Json;

namespace EffOpt.Reports;

/// <summary>What plans.js needs beside the table of points: the axes, the rays and the best plan. It holds no name.</summary>
internal static class ExplorerSetup
{
    public static string ToJson(ParallelModel model, PointTable points)
    {
        Frontier frontier = model.Frontier;
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteBoolean("prefersMore", frontier.Problem.Preference?.Sense == Sense.Maximize);
            json.WriteString("bestTitle", frontier.IsComplete ? "Best plan" : "Best plan found");
            WriteList(json, "axes", model.Axes, axis => WriteAxis(json, axis));
            if (frontier.Best is { } best && points.BestRow < 0)
                WriteList(json, "bestCells", points.Objectives(best), json.WriteStringValue);
            var links = new Links(frontier);
            WriteList(json, "rays", frontier.Rays, ray =>
            {
                json.WriteStartObject();
                json.WriteNumber("from", links.StartOf(ray));
                WriteList(json, "direction", ray.Direction, json.WriteNumberValue);
                json.WriteEndObject();
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteAxis(Utf8JsonWriter json, ParallelAxis axis)
    {
        json.WriteStartObject();
        json.WriteNumber("sign", axis.IsMinimized ? 1 : -1);
        json.WriteNumber("min", axis.Scale.Min);
        json.WriteNumber("max", axis.Scale.Max);

        // An end that a point reaches is rounded as in the table, so that the tightest limit keeps the best row.
        string End(double value, bool isOnRay) => isOnRay ? NumberFormat.Round(value, digits: 15) : axis.Criterion.Format.Format(value);
        json.WriteString("best", End(axis.Best, axis.ImprovesForEver));
        json.WriteString("worst", End(axis.Worst, axis.WorsensForEver));
        json.WriteBoolean("isConstant", axis.IsConstant);
        json.WriteBoolean("improvesForEver", axis.ImprovesForEver);
        json.WriteBoolean("worsensForEver", axis.WorsensForEver);
        json.WriteString("note", axis.Note);
        WriteList(json, "ticks", axis.Ticks, tick =>
        {
            json.WriteStartObject();
            json.WriteNumber("value", tick.Value);
            json.WriteString("label", tick.Label);
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            write(item);
        json.WriteEndArray();
    }
}
