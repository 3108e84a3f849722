using System.Text.Encodings.Web;
using System.Text.Json;

namespace EffOpt.Plans;

/// <summary>Writes a saved plan, with a line for each variable so that people can edit and compare it.</summary>
internal static class PlanWriter
{
    // The text is for a file and never for a page, so letters of every script may stay as they are.
    private static readonly JsonWriterOptions Options = new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(PlanContents plan, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
        {
            json.WriteStartObject();
            json.WriteString("format", PlanContents.Format);
            json.WriteNumber("version", PlanContents.Version);
            json.WriteString("model", plan.Model);
            if (plan.Orders.Count > 0)
                WriteOrders(plan, json);
            json.WriteStartObject("variables");
            foreach (var (name, value) in plan.Variables)
            {
                json.WritePropertyName(name);
                json.WriteRawValue(value, skipInputValidation: true);
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        stream.Write(OperatingSystem.IsWindows() ? "\r\n"u8 : "\n"u8);
    }

    private static void WriteOrders(PlanContents plan, Utf8JsonWriter json)
    {
        json.WriteStartObject("order");
        foreach (var (collection, keys) in plan.Orders)
        {
            json.WriteStartArray(collection);
            foreach (string? key in keys)
                json.WriteStringValue(key);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
