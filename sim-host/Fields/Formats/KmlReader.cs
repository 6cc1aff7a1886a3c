using System.Xml;
using System.Xml.Linq;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>Reads the point placemarks of a KML file, with each one's id and activity from its name and extended data.</summary>
internal static class KmlReader
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    public static void Read(string text, FieldDraft draft)
    {
        // XML allows nothing before its declaration, but editors leave blank lines there.
        string xml = text.TrimStart();
        int linesBefore = text.AsSpan(0, text.Length - xml.Length).Count('\n');
        var keyed = new KeyedColumns(draft, holdPosition: false);
        int shapes = 0;
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml), Settings);
            reader.MoveToContent();
            if (reader.LocalName is not ("kml" or "Document" or "Folder" or "Placemark"))
            {
                throw new UserException($"this XML file starts with <{SafeText.Shorten(reader.Name)}>, so it is not KML.");
            }

            while (!reader.EOF)
            {
                if (reader is { NodeType: XmlNodeType.Element, LocalName: "Placemark" })
                {
                    int line = linesBefore + ((IXmlLineInfo)reader).LineNumber;
                    shapes += ReadPlacemark((XElement)XNode.ReadFrom(reader), line, keyed, draft) ? 0 : 1;
                }
                else
                {
                    reader.Read();
                }
            }
        }
        catch (XmlException fault)
        {
            throw FieldDraft.Fault(linesBefore + fault.LineNumber, $"the XML is broken. {fault.Message.Split(" Line ")[0]}");
        }

        keyed.NoteShapes(shapes);
    }

    /// <summary>False for a line, an area or another shape.</summary>
    private static bool ReadPlacemark(XElement placemark, int line, KeyedColumns keyed, FieldDraft draft)
    {
        XElement[] points = [.. Named(placemark.Descendants(), "Point")];
        if (points.Length == 0)
        {
            return Named(placemark.Descendants(), "LineString", "LinearRing", "Polygon", "Model", "Track").Any()
                ? false
                : throw FieldDraft.Fault(line, "this placemark has no <Point>.");
        }

        OrderedDictionary<string, string> data = [];
        foreach (XElement datum in Named(placemark.Descendants(), "Data", "SimpleData"))
        {
            string name = (string?)datum.Attribute("name") ?? "";
            if (TextOf(Named(datum.Elements(), "value").FirstOrDefault() ?? datum) is { Length: > 0 } value
                && !data.TryAdd(name, value))
            {
                throw FieldDraft.Fault(line, $"the datum '{SafeText.Shorten(name)}' is repeated.");
            }
        }

        // An id, a DevEUI or a name among the data comes before the placemark's own name.
        if (keyed.Of(line, [.. data.Keys])[Role.Id] is not { Rank: <= 2 }
            && Named(placemark.Elements(), "name").FirstOrDefault() is XElement title)
        {
            data["name"] = TextOf(title);
        }

        foreach (XElement point in points)
        {
            string coordinates = string.Join(' ', Named(point.Elements(), "coordinates").Select(TextOf));
            string[] parts = coordinates.Split(',', StringSplitOptions.TrimEntries);
            if (parts is not [string longitude, string latitude, ..] || parts.Length > 3)
            {
                throw FieldDraft.Fault(
                    line, $"the coordinates '{SafeText.Shorten(coordinates)}' are not longitude,latitude[,height].");
            }

            draft.Add(keyed.PointRow(line, longitude, latitude, data.Keys, data.Values));
        }

        return true;
    }

    /// <summary>KML has had several namespaces, so only the local name counts.</summary>
    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, params string[] names) =>
        elements.Where(element => names.Contains(element.Name.LocalName));

    private static string TextOf(XElement element) =>
        string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value)).Trim();
}
