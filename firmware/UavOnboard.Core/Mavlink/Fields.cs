namespace UavOnboard.Mavlink;

// A field is its offset in the payload. Giving each wire type an enum lets the compiler choose the right accessor of
// Payload, with no object for a message and no cost on the interpreter.

/// <summary>A uint8_t.</summary>
public enum ByteField
{
}

/// <summary>An int16_t, or the bits of a uint16_t.</summary>
public enum Int16Field
{
}

/// <summary>An int32_t, or the bits of a uint32_t.</summary>
public enum Int32Field
{
}

/// <summary>A float.</summary>
public enum FloatField
{
}

/// <summary>A char array, with its size in the second byte. A text that fills it has no terminator.</summary>
public enum TextField
{
}
