using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Reports;

/// <summary>Markup. Whatever is put into its holes is escaped, unless it is markup itself, so no call can forget to.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (8 * formattedCount));

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    /// <summary>For the style sheet and for plots, which hold none of the user's text.</summary>
    public static Html Trusted(string markup)
    {
        Html html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(string text) => _markup.Append(SafeText.ForHtml(text));

    public void AppendFormatted(double number, string format = "0.##") =>
        _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html part) => _markup.Append(part._markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (Html part in parts)
        {
            _markup.Append(part._markup).Append('\n');
        }
    }

    public override string ToString() => _markup.ToString();
}
