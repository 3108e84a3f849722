using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using EffOpt.Cli.Output;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Tests;

/// <summary>What stands in for a library that is slow to start must give the same text.</summary>
public class QuickStartTests
{
    [Fact]
    public void Names_are_escaped_as_by_the_default_encoder()
    {
        string[] names = [.. Enumerable.Range(0, 0x300).Select(code => $"a{(char)code}b"), "排出量 🌍", "half \uD83C", ""];

        Assert.All(names, name => Assert.Equal(Json(name, encoder: null), Json(name, new PlainTextEncoder())));
    }

    [Fact]
    public void Plain_columns_line_up_beside_wide_letters()
    {
        using var output = new StringWriter { NewLine = "\n" };

        new PlainLayout(output).Table([["Name", "Value", "Note"], ["排出量", "1", ""], ["é", "22", "x"]]);

        Assert.Equal("Name     Value   Note\n排出量       1\né           22      x\n", output.ToString());
    }

    private static string Json(string name, JavaScriptEncoder? encoder)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new() { Encoder = encoder }))
        {
            json.WriteStartObject();
            json.WriteString(name, name);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
