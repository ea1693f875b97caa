using System.CommandLine.Parsing;
using System.Globalization;

namespace Kinematics.Cli.Commands;

/// <summary>Reads an option's number. The parser's own complaint would name a .NET type.</summary>
internal static class WholeNumber
{
    public static int? Optional(ArgumentResult argument) => Required(argument);

    public static int Required(ArgumentResult argument)
    {
        if (!int.TryParse(argument.Tokens[0].Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value))
        {
            argument.AddError(
                $"error: {(argument.Parent as OptionResult)?.Option.Name} takes a whole number, not '{argument.Tokens[0].Value}'."
            );
        }

        return value;
    }
}
