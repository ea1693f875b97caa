using System.CommandLine.Parsing;
using System.Globalization;

namespace Kinematics.Cli.Commands;

/// <summary>Reads an option's number. The parser's own complaint would name a .NET type.</summary>
internal static class WholeNumber
{
    public static int? Optional(ArgumentResult argument) => Required(argument);

    public static int Required(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int value))
        {
            string? option = (argument.Parent as OptionResult)?.Option.Name;
            argument.AddError($"error: {option} takes a whole number, not '{text}'.");
        }

        return value;
    }
}
