using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace UavOnboard.SimHost.Commands;

/// <summary>An option that takes a finite number within a range, and says so when it gets anything else.</summary>
internal sealed class NumberOption<T> : Option<T>
    where T : struct, INumber<T>
{
    public NumberOption(string name, string valueName, string description, T least, T most, T? byDefault = null)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
        if (byDefault is T fallback)
        {
            DefaultValueFactory = _ => fallback;
        }

        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                || !(value >= least && value <= most))
            {
                string kind = T.One / (T.One + T.One) == T.Zero ? "a whole number" : "a number";
                result.AddError($"{name} must be {kind} from {least} to {most}, not '{text}'.");
            }

            return value;
        };
    }
}
