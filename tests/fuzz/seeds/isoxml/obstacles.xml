<XFC><PFD A="1" I="2"><PLN A="6"><LSG A="9"><PNT C="0" D="0"/><PNT C="0" D="1"/><PNT C="1" D="0"/></LSG></PLN><LSG A="7" C="500"><PNT C="0" D="0"/><PNT C="1" D="1"/></LSG><PNT A="5"/></PFD></XFC>
